// One plate's G-code.
import { placedOutline } from '../arranging/outlines.ts';
import { LIMITS } from '../basics/limits.ts';
import { counted } from '../basics/phrases.ts';
import { sum } from '../basics/statistics.ts';
import { weighFilament } from '../data/filament-cost.ts';
import type { Job } from '../data/job.ts';
import type { Mesh } from '../data/part.ts';
import type { PlacedPart } from '../data/plate.ts';
import { placedPositions } from '../data/pose.ts';
import { AS_LOADED, type VariantSpec } from '../data/variant.ts';
import { createDisplayTimer } from '../estimating/build-timer.ts';
import { flagsOf, header } from '../gcode-writing/metadata.ts';
import { labelOf, objectLabels } from '../gcode-writing/object-labels.ts';
import { writeBuild } from '../gcode-writing/write-gcode.ts';
import { joinMeshes } from '../reading/meshes/join.ts';
import { moveTimedJob } from '../searching/evaluate.ts';
import { plateBuild, timePlate } from './plate-build.ts';
import type { Standing } from './visits.ts';

export interface PrintedObject extends Standing, PlacedPart {
  pose: VariantSpec;
}

/** Enough for any thumbnail. */
const PICTURE_TRIANGLES = Math.min(2_000_000, LIMITS.triangles);

/** The plate as one part, for its name and pictures. A picture leaves out the objects that pass its budget. */
function wholeOf(objects: PrintedObject[], isPictured: boolean): PlacedPart['part'] {
  const meshes: Mesh[] = [];
  let left = isPictured ? PICTURE_TRIANGLES : 0;
  for (const { part, pose, positionMm } of objects) {
    const { positionsMm, triangles } = part.mesh;
    if ((left -= triangles.length / 3) < 0 && meshes.length > 0) break;
    meshes.push({ positionsMm: Float32Array.from(placedPositions(positionsMm, pose, positionMm)), triangles });
  }
  const name = objects.length === 1 ? objects[0].part.name : `a plate of ${counted(objects.length, 'object')}`;
  return { name, mesh: joinMeshes(meshes) };
}

export function plateGcode(objects: PrintedObject[], job: Job, checkCancelled?: () => void): Uint8Array {
  const { printer } = job;
  const build = plateBuild(objects, job, checkCancelled);
  const variants = objects.map(({ part, pose }, i) => [`object ${i + 1}`, `${labelOf(part.name, i)} ${flagsOf(pose)}`]);
  const whole = wholeOf(objects, printer.thumbnails.length > 0);
  const labelled = objects.map((own) => ({ name: own.part.name, outline: placedOutline(own.sliced.outline, own) }));
  const contents = {
    header: header(whole, AS_LOADED, Object.fromEntries(variants) as Record<string, string>, job, new Date()),
    labels: objectLabels(labelled, printer),
  };
  return writeBuild(contents, job, build, createDisplayTimer(moveTimedJob(job)));
}

/** As Bambu Lab's printers take it. */
export async function platePackage(
  objects: PrintedObject[],
  job: Job,
  checkCancelled?: () => void,
): Promise<Uint8Array> {
  const { bambuPackage } = await import('../gcode-writing/bambu-package.ts');
  const { seconds, filamentMm, footprint } = timePlate(objects, job, checkCancelled);
  const { grams } = weighFilament(filamentMm, job.printer, job.material);
  const supportMm3 = sum(objects.map(({ sliced }) => sliced.variant.supportMm3));
  const variant = { ...AS_LOADED, seconds, filamentMm, grams, supportMm3 };
  return bambuPackage(wholeOf(objects, true), job, {
    gcode: plateGcode(objects, job, checkCancelled),
    variant,
    footprint,
  });
}
