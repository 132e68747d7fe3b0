import type { PerAxis } from '../../data/motion.ts';
import type { Moves, OnTimed, Planner } from '../../data/planner.ts';

const SHORTEST_MM = 1e-9;

/** One move. `x` to `e` are each axis's travel per unit of length. */
export class Segment implements PerAxis {
  number = -1;
  /** Along X, Y and Z, or along the filament if the head stands still. */
  lengthMm = 0;
  movesHead = false;
  feedMmS = 0;
  x = 0;
  y = 0;
  z = 0;
  e = 0;

  /** The cosine of the head's turn from `before`: 1 is straight on. */
  cosineTo(before: Segment): number {
    return this.x * before.x + this.y * before.y + this.z * before.z;
  }
}

/** The base of the planners that work in exact millimetres: turns positions into segments, and keeps the time. */
export abstract class PathPlanner implements Planner {
  seconds = 0;
  private moveCount = 0;
  private xMm = 0;
  private yMm = 0;
  private zMm = 0;
  private segment = new Segment();
  private before = new Segment();

  constructor(private readonly onTimed?: OnTimed) {}

  /** Both segments are reused. `before` is the last one planned, even if the head has stopped since. */
  protected abstract plan(segment: Segment, before: Segment): void;

  abstract stop(): void;

  add(moves: Moves): void {
    for (let i = 0; i < moves.count; i++) {
      const { segment, before } = this;
      if (!this.measure(segment, moves, i)) continue;
      this.plan(segment, before);
      this.segment = before;
      this.before = segment;
    }
  }

  setPosition(xMm: number, yMm: number, zMm: number): void {
    this.xMm = xMm;
    this.yMm = yMm;
    this.zMm = zMm;
  }

  protected settle(moveNumber: number, seconds: number): void {
    this.seconds += seconds;
    this.onTimed?.(moveNumber, seconds);
  }

  /** False if nothing moves. */
  private measure(segment: Segment, moves: Moves, i: number): boolean {
    const dx = moves.xMm[i] - this.xMm;
    const dy = moves.yMm[i] - this.yMm;
    const dz = moves.zMm[i] - this.zMm;
    const de = moves.filamentMm[i];
    this.setPosition(moves.xMm[i], moves.yMm[i], moves.zMm[i]);
    const headMm = Math.sqrt(dx * dx + dy * dy + dz * dz);
    segment.number = this.moveCount++;
    segment.movesHead = headMm >= SHORTEST_MM;
    segment.lengthMm = segment.movesHead ? headMm : Math.abs(de);
    segment.feedMmS = moves.feedMmS[i];
    const perMm = segment.movesHead ? 1 / headMm : 0;
    segment.x = dx * perMm;
    segment.y = dy * perMm;
    segment.z = dz * perMm;
    segment.e = segment.movesHead ? de * perMm : Math.sign(de);
    return segment.lengthMm >= SHORTEST_MM;
  }
}
