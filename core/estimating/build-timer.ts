import { createPlanner, type Timing } from './create-planner.ts';
import { LineStream } from './gcode/line-stream.ts';
import { Machine } from './gcode/machine.ts';
import type { Moves } from './planner.ts';

export interface BuildTotals {
  /** Motion and dwells: no heating, homing or macros. */
  seconds: number;
  filamentMm: number;
}

/** Times a build from its move stream, with the same result as from the file that would be written. */
export interface BuildTimer {
  /** Whole lines. Limits that they set hold for the layers that follow. */
  addGcode(text: string): void;
  addLayer(moves: Moves): void;
  /** So far: never above the final time. */
  readonly seconds: number;
  finish(): BuildTotals;
}

const encoder = new TextEncoder();

export function createBuildTimer(timing: Timing): BuildTimer {
  const motion = structuredClone(timing.printer.motion);
  return timerOn(new Machine(motion, createPlanner(timing, motion)));
}

export function timerOn(machine: Machine): BuildTimer {
  const lines = new LineStream(machine);
  return {
    addGcode(text) {
      lines.push(encoder.encode(`${text}\n`));
      machine.flush();
    },
    addLayer(moves) {
      machine.addMoves(moves);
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
