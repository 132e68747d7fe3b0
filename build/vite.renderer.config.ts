import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import vue from '@vitejs/plugin-vue';
import { defineConfig, type Plugin } from 'vite';
import { manualPages } from './manual-pages.ts';

const repository = fileURLToPath(new URL('..', import.meta.url));

/** Vite lists the licences of bundled scripts only, and the typeface's must ship with it too. */
const typefaceLicence: Plugin = {
  name: 'typeface-licence',
  generateBundle() {
    const source = readFileSync(resolve(repository, 'node_modules/@fontsource-variable/inter/LICENSE'));
    this.emitFile({ type: 'asset', fileName: 'licence-inter.txt', source });
  },
};

export default defineConfig({
  root: resolve(repository, 'renderer'),
  base: './',
  logLevel: 'warn',
  plugins: [vue({ features: { optionsAPI: false } }), typefaceLicence, manualPages],
  worker: { format: 'es' },
  build: {
    outDir: resolve(repository, process.env.TILTWISE_DIST ?? 'dist', 'renderer'),
    emptyOutDir: true,
    // The content security policy in index.html allows no inlined font or script.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    // The page loads from this machine, and Babylon.js is already a lazy chunk of its own.
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
    license: { fileName: 'licences.txt' },
  },
});
