/** Straight moves in machine coordinates, each starting where the one before ended. `LayerMoves` is one. */
export interface Moves {
  count: number;
  xMm: Float64Array;
  yMm: Float64Array;
  zMm: Float64Array;
  /** Filament fed by each move; negative in a retraction. */
  filamentMm: Float64Array;
  feedMmS: Float64Array;
  /** Set when the moves are the chords of one whole arc. */
  arc?: Arc;
}

export interface Arc {
  radiusMm: number;
  /** The length seen from above. */
  flatMm: number;
}

/**
 * Hears the time of each move once it is settled. Moves are numbered from 0 in the order they were added, and are
 * reported in that order. One that takes no time may be left out, and one may be reported in several parts.
 */
export type OnTimed = (moveNumber: number, seconds: number) => void;

/**
 * What every time model offers. The head starts at rest at the origin. A planner reads its limits afresh for each
 * `add`, from the `Motion` it was given: so G-code changes them by changing that object.
 */
export interface Planner {
  /** The time of the moves settled so far. It trails while the planner looks ahead, and never falls. */
  readonly seconds: number;
  add(moves: Moves): void;
  /** Brings the head to rest, which settles every move. */
  stop(): void;
  /** Homing has put the head here. Follows a `stop`. */
  setPosition(xMm: number, yMm: number, zMm: number): void;
  /** G92 E, for a planner that counts the extruder's steps. */
  setFilamentPosition?(positionMm: number): void;
  /** The part of `seconds` spent speeding up and slowing down, from a model that reports it. */
  readonly accelerationSeconds?: number;
}
