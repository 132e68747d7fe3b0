import type { MarlinMotion } from '../../data/motion.ts';
import type { Moves } from '../../data/planner.ts';
import type { MarlinBlocks } from './marlin-blocks.ts';

/** In 32-bit floats, with halves away from zero: positions often fall on a half step, and then both decide. */
function toSteps(positionMm: number, stepsPerMm: number): number {
  const steps = Math.fround(Math.fround(positionMm) * stepsPerMm);
  // Adding zero turns minus zero into an integer.
  return Math.trunc(steps + (steps < 0 ? -0.5 : 0.5)) + 0;
}

/** Rounds moves to whole steps, as Marlin does. That bends finely cut curves enough to slow them. */
export class StepRounder {
  moveCount = 0;
  private filamentMm = 0;
  /** Where the last block ends, in steps. */
  private xSteps = 0;
  private ySteps = 0;
  private zSteps = 0;
  private eSteps = 0;

  constructor(private readonly motion: MarlinMotion) {}

  setPosition(xMm: number, yMm: number, zMm: number): void {
    const { stepsPerMm } = this.motion;
    this.xSteps = toSteps(xMm, stepsPerMm.x);
    this.ySteps = toSteps(yMm, stepsPerMm.y);
    this.zSteps = toSteps(zMm, stepsPerMm.z);
  }

  setFilamentPosition(positionMm: number): void {
    this.filamentMm = positionMm;
    this.eSteps = toSteps(positionMm, this.motion.stepsPerMm.e);
  }

  /** Fills in blocks after those pushed, and returns where they end. A move of too few steps merges into the next. */
  round(moves: Moves, from: number, to: number, blocks: MarlinBlocks): number {
    const { stepsPerMm, minStepsPerSegment } = this.motion;
    const coreXy = this.motion.kinematics === 'corexy';
    const mmPerStep = { x: 1 / stepsPerMm.x, y: 1 / stepsPerMm.y, z: 1 / stepsPerMm.z, e: 1 / stepsPerMm.e };
    const { mask, moveNumber, lengthMm, x, y, z, e, steps, feedMmS } = blocks;
    let end = blocks.pushed;
    for (let i = from; i < to; i++) {
      const number = this.moveCount++;
      this.filamentMm += moves.filamentMm[i];
      const dx = toSteps(moves.xMm[i], stepsPerMm.x) - this.xSteps;
      const dy = toSteps(moves.yMm[i], stepsPerMm.y) - this.ySteps;
      const dz = toSteps(moves.zMm[i], stepsPerMm.z) - this.zSteps;
      const de = toSteps(this.filamentMm, stepsPerMm.e) - this.eSteps;
      const da = coreXy ? dx + dy : dx;
      const db = coreXy ? dx - dy : dy;
      const headSteps = Math.max(Math.abs(da), Math.abs(db), Math.abs(dz));
      const mostSteps = Math.max(headSteps, Math.abs(de));
      if (mostSteps < minStepsPerSegment) continue;
      this.xSteps += dx;
      this.ySteps += dy;
      this.zSteps += dz;
      this.eSteps += de;

      const xMm = dx * mmPerStep.x;
      const yMm = dy * mmPerStep.y;
      const zMm = dz * mmPerStep.z;
      const eMm = de * mmPerStep.e;
      const at = end++ & mask;
      lengthMm[at] = headSteps < minStepsPerSegment ? Math.abs(eMm) : Math.sqrt(xMm * xMm + yMm * yMm + zMm * zMm);
      const perMm = 1 / lengthMm[at];
      x[at] = da * mmPerStep.x * perMm;
      y[at] = db * mmPerStep.y * perMm;
      z[at] = zMm * perMm;
      e[at] = eMm * perMm;
      moveNumber[at] = number;
      steps[at] = mostSteps;
      blocks.stepsPerMm[at] = mostSteps * perMm;
      feedMmS[at] = moves.feedMmS[i];
    }
    return end;
  }
}
