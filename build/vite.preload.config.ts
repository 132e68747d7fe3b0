// A sandboxed preload script must be one CommonJS file, so it cannot share the other entries' chunks.
import { defineConfig } from 'vite';
import nodeConfig from './vite.node.config.ts';

export default defineConfig({
  ...nodeConfig,
  plugins: [],
  build: {
    ...nodeConfig.build,
    rolldownOptions: { input: 'electron/preload.ts', output: { format: 'cjs', entryFileNames: 'preload.cjs' } },
  },
});
