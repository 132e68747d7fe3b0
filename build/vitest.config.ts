import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  // quickhull3d's source maps name files that it does not ship. Loaded this way, they raise no warning.
  plugins: [{ name: 'no-maps', load: (id) => (id.includes('/quickhull3d/') ? readFileSync(id, 'utf8') : null) }],
  test: {
    // Vitest would leave a core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // quickhull3d's extensionless imports do not load in plain Node.
    server: { deps: { inline: ['quickhull3d'] } },
    projects: [
      { extends: true, test: { name: 'pure', include: ['{core,renderer,bench,build}/**/*.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'built',
          include: ['{native-workers,cli,electron}/**/*.test.ts'],
          globalSetup: ['build/vitest-setup.ts'],
        },
      },
    ],
  },
});
