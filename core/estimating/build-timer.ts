import type { BuildTimer } from '../data/build-timer.ts';
import type { Model } from '../data/job.ts';
import type { Motion } from '../data/motion.ts';
import { LineStream } from '../gcode-reading/machine/line-stream.ts';
import { Machine } from '../gcode-reading/machine/machine.ts';
import { addInRuns } from './accel-runs.ts';
import { createPlanner, type Timing } from './create-planner.ts';

const encoder = new TextEncoder();

export function createBuildTimer(timing: Timing): BuildTimer {
  const motion = structuredClone(timing.printer.motion);
  return timerOn(new Machine(motion, createPlanner(timing, motion)), motion);
}

/** These rank variants, but are too rough for the printer's display. */
const ROUGH_MODELS: Model[] = ['constant', 'empirical'];

/** For the times that an exported file states. */
export function createDisplayTimer({ printer, settings }: Timing): BuildTimer {
  const model = ROUGH_MODELS.includes(settings.model) ? 'firmware' : settings.model;
  return createBuildTimer({ printer, settings: { ...settings, model } });
}

export function timerOn(machine: Machine, motion: Motion): BuildTimer {
  const lines = new LineStream(machine);
  return {
    addGcode(text) {
      lines.push(encoder.encode(`${text}\n`));
      machine.flush();
    },
    addLayer(moves) {
      addInRuns(moves, motion, (run) => machine.addMoves(run));
    },
    get seconds() {
      return machine.seconds;
    },
    finish() {
      machine.stop();
      return { seconds: machine.seconds, filamentMm: machine.filament.usedMm };
    },
  };
}
