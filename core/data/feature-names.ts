import { Feature, FEATURE_NAMES } from './moves.ts';

/** PrusaSlicer and Cura, Bambu Studio, and Simplify3D with and without its word "feature". */
const FEATURE_MARK =
  /^(?:TYPE:|FEATURE:|feature ) *(.+)|^(outer perimeter|inner perimeter|solid layer|infill|skirt|bridge|gap fill|(?:dense )?support)$/;

/** The first match wins, so the narrower names come first. */
const LOOKALIKES: [RegExp, Feature][] = [
  [/support.*interface|dense support/i, Feature.supportTop],
  [/support/i, Feature.support],
  [/outer|external|overhang/i, Feature.outerWall],
  [/wall|perimeter/i, Feature.innerWall],
  [/bridge/i, Feature.bridge],
  [/gap/i, Feature.gap],
  [/top|ironing/i, Feature.top],
  [/solid|skin|bottom/i, Feature.solid],
  [/fill/i, Feature.infill],
  [/skirt|brim|raft/i, Feature.brim],
];

/** The name of the feature that a comment starts, if it starts one. */
export function markedFeature(comment: string): string | undefined {
  return FEATURE_MARK.exec(comment)?.findLast(Boolean);
}

/** Which of our features to draw another slicer's as. */
export function nearestFeature(name: string): number {
  const own = (FEATURE_NAMES as readonly string[]).indexOf(name);
  return own >= 0 ? own : (LOOKALIKES.find(([names]) => names.test(name))?.[1] ?? Feature.custom);
}
