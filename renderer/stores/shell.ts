import { defineStore } from 'pinia';
import { ref } from 'vue';

export const PAGES = { optimise: 'Optimise', gcode: 'G-code', printers: 'Printers', calibration: 'Calibration' };

/** The state of the window itself. */
export const useShell = defineStore('shell', () => ({
  page: ref<keyof typeof PAGES>('optimise'),
  version: ref(''),
  dialog: ref<'manual' | 'shortcuts'>(),
  /** Rises each time that the user asks to fit the 3D view. */
  fitRequests: ref(0),
}));
