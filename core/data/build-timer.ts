import type { Moves } from './planner.ts';
import type { LayerMoves } from './moves.ts';

export interface BuildTotals {
  /** Motion and dwells: no heating, homing or macros. */
  seconds: number;
  filamentMm: number;
}

/** Times a build from its move stream, with the same result as from the file that would be written. */
export interface BuildTimer {
  /** Whole lines. Limits that they set hold for the layers that follow. */
  addGcode(text: string): void;
  addLayer(moves: Moves | LayerMoves): void;
  /** So far: never above the final time. */
  readonly seconds: number;
  finish(): BuildTotals;
}
