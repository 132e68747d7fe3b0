import type { Moves, Planner } from '../../data/planner.ts';

/** Feeds several planners the same moves, so that a file is read once for all. Its time is the first one's. */
export class SideBySide implements Planner {
  constructor(private readonly planners: Planner[]) {}

  get seconds(): number {
    return this.planners[0].seconds;
  }

  add(moves: Moves): void {
    for (const planner of this.planners) planner.add(moves);
  }

  stop(): void {
    for (const planner of this.planners) planner.stop();
  }

  setPosition(xMm: number, yMm: number, zMm: number): void {
    for (const planner of this.planners) planner.setPosition(xMm, yMm, zMm);
  }

  setFilamentPosition(positionMm: number): void {
    for (const planner of this.planners) planner.setFilamentPosition?.(positionMm);
  }
}
