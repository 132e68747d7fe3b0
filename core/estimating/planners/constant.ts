import { PathPlanner, type Segment } from './path-planner.ts';

/**
 * Hamoud and Sobhi: T = L / v_xy + Lz / v_z, each speed being the feed asked for. The paper has no retractions; here
 * they take their length over their feed.
 */
export class ConstantPlanner extends PathPlanner {
  stop(): void {
    // Speed changes cost nothing, so every move is settled as it comes.
  }

  protected plan(segment: Segment): void {
    const { x, y, z } = segment;
    const lengths = z === 0 ? 1 : Math.sqrt(x * x + y * y) + Math.abs(z);
    this.settle(segment.number, (lengths * segment.lengthMm) / segment.feedMmS);
  }
}
