import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { GcodeEstimate } from '../../core/data/gcode-estimate.ts';
import type { Printer } from '../../core/data/printer.ts';
import type { FileEntry } from '../../native-workers/bridge/bridge.ts';
import { service } from '../bridge/host.ts';
import { usePreferences } from './preferences.ts';

/** The open G-code file, as timed for one printer. */
export const useGcode = defineStore('gcode', () => {
  const preferences = usePreferences();
  const opened = shallowRef<{
    file: FileEntry;
    estimate: GcodeEstimate;
    printerId: string;
    printer: Printer;
    timedWith: string;
  }>();
  const timing = computed(() =>
    JSON.stringify([preferences.chosen.printerId, preferences.printer, preferences.material]),
  );
  const isStale = computed(() => opened.value !== undefined && opened.value.timedWith !== timing.value);

  async function open(file: FileEntry): Promise<void> {
    const { printer, jobRequest } = preferences;
    const timedWith = timing.value;
    // Slicing settings have no bearing on a finished file, and an impossible one must not stop it opening.
    const estimate = await service.openGcode(file.id, { ...jobRequest, preset: 'default', settings: {} });
    opened.value = { file, estimate, printerId: jobRequest.printerId, printer, timedWith };
  }

  return { opened, timing, isStale, open };
});
