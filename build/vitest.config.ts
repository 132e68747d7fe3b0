import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: {
    include: ['{core,native-workers,cli,electron,renderer,bench,build}/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // quickhull3d's extensionless imports do not load in plain Node.
    server: { deps: { inline: ['quickhull3d'] } },
  },
});
