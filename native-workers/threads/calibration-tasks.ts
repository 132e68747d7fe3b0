// Searching a recording for beeps takes seconds, so the app does it on a worker. The code loads when first asked for.
import type { Times } from '../../core/calibrating/read-times.ts';
import type { Routine } from '../../core/data/calibration-report.ts';
import type { Bed } from '../../core/data/printer.ts';
import type { NamedBytes } from '../bridge/bridge.ts';

export const calibrationTasks = {
  async readTimes({ name, bytes, routine, bed }: NamedBytes & { routine: Routine; bed: Bed }): Promise<Times> {
    const { readTimes } = await import('../../core/calibrating/read-times.ts');
    return readTimes(name, bytes, routine, bed);
  },
};
