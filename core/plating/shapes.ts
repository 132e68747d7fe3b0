// What the objects of a layout have in common, so that copies are searched and sliced once.
import { InputError } from '../basics/errors.ts';
import { byIdentity, cachedLately } from '../basics/memo.ts';
import type { Job } from '../data/job.ts';
import type { Part } from '../data/part.ts';
import { checkObjectCount, shapeOf, type Layout, type PlateObject } from '../data/plate.ts';

/** With more, so little of a wait is left that it decides nothing. */
const MOST_SHARERS = 8;
/** Scales and marks that were tried and left. */
const SPARE_SHAPES = 4;

const shapesKnown = byIdentity<Part, Map<string, Part>>(() => new Map());

const shapeKey = ({ scalePercent, mirrored, fineFacesMm }: PlateObject): string =>
  JSON.stringify([scalePercent, mirrored, fineFacesMm]);

/** For each object, its `shapeOf`: the same one for copies, and from call to call. */
export function shapesOf(layout: Layout): Part[] {
  const { parts, objects } = layout;
  if (objects.length === 0) throw new InputError('There is nothing on the plate.');
  checkObjectCount(objects.length);
  const keys = objects.map(shapeKey);
  const kept = parts.map((_, part) => new Set(keys.filter((_, i) => objects[i].part === part)).size + SPARE_SHAPES);
  return objects.map((object, i) =>
    cachedLately(shapesKnown(parts[object.part]), kept[object.part], keys[i], () => shapeOf(layout, object)),
  );
}

/** The job for one of so many objects that cool side by side: each need only fill its share of the least layer time. */
export function sharedJob(job: Job, objects: number): Job {
  const minLayerSeconds = job.settings.minLayerSeconds / Math.min(objects, MOST_SHARERS);
  return { ...job, settings: { ...job.settings, minLayerSeconds } };
}
