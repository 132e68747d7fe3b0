// Builds what runs under Node: the command, the worker and the desktop shell.
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { licenceNotices } from './licence-notices.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const outDir = resolve(root, process.env.TILTWISE_DIST ?? 'dist');

/** Vite's own emptying would take the renderer's folder too. */
const replaceOwnFiles: Plugin = {
  name: 'replace-own-files',
  generateBundle() {
    const entries = existsSync(outDir) ? readdirSync(outDir, { withFileTypes: true }) : [];
    for (const entry of entries) if (entry.name.endsWith('.js')) rmSync(join(outDir, entry.name));
  },
  writeBundle() {
    chmodSync(join(outDir, 'cli.js'), 0o755);
  },
};

/**
 * Clipper stays out of the bundle, because it finds its WASM beside its own script. To import that CommonJS script,
 * each thread would first compile Node's lexer for such modules; requiring it spares a seventh of a short job.
 */
const requireClipper: Plugin = {
  name: 'require-clipper',
  enforce: 'pre',
  resolveId: (id) => (id === 'clipper2-wasm' ? '\0clipper' : null),
  load: (id) =>
    id === '\0clipper'
      ? "import { createRequire } from 'node:module'; export default createRequire(import.meta.url)('clipper2-wasm');"
      : null,
};

export default defineConfig({
  root,
  publicDir: false,
  logLevel: 'warn',
  plugins: [replaceOwnFiles, requireClipper, licenceNotices],
  // One bundle loads faster than a package's many files. Manifold and the STEP reader find their WASM beside their own
  // scripts, and the reader's licence asks that users can replace it.
  ssr: { noExternal: true, external: ['electron', 'manifold-3d', 'occt-import-js'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir,
    emptyOutDir: false,
    rolldownOptions: {
      input: { cli: 'cli/main.ts', worker: 'native-workers/threads/worker.ts', main: 'electron/main.ts' },
      // Chunks lie beside the entries, so that any of them finds the worker and the renderer by the same path.
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js', comments: { jsdoc: false } },
    },
  },
});
