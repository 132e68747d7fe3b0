import { InputError } from '../../basics/errors.ts';
import { checkBytes, checkCoordinate, LIMITS } from '../../basics/limits.ts';
import { counted } from '../../basics/phrases.ts';
import type { LoadedPart, ReadOptions } from '../../data/part.ts';
import { MM_PER_UNIT } from '../../data/units.ts';
import { decodeText } from '../../decoding/decode.ts';
import { UM_PER_MM, type Region } from '../../geometry/region.ts';
import { simplify } from '../../geometry/simplify.ts';
import { sizeOf } from '../measure.ts';
import { checkObjectChoice, checkPlateChoice } from '../meshes/objects.ts';
import { fillLoops } from './fill-loops.ts';
import { markLeadingLoop, withoutGuideColumn } from './guide-column.ts';
import { layerLoopsOf } from './layer-loops.ts';
import { layerTopsOf, levelsOf } from './levels.ts';
import { readPointList, type PointList } from './point-list.ts';
import { stackPrisms } from './prisms.ts';
import { dropStrayBreaks } from './stray-breaks.ts';

const SAME_POINT_MM = 0.002;
const SAME_SHAPE_MM = 0.01;
/** Below this length the tolerances shrink with the part, which is probably in inches or metres. */
const FULL_TOLERANCE_MM = 10;
/** Drops only the points that lie on a straight edge. */
const STRAIGHT_UM = 0.75;

/** Scales the points in place, and returns the longest side of the box around them. */
function toMillimetres({ xs, ys, zs }: PointList, mmPerUnit: number): number {
  const sidesMm = [xs, ys, zs].map((values) => {
    let low = Infinity;
    let high = -Infinity;
    for (let i = 0; i < values.length; i++) {
      values[i] *= mmPerUnit;
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
    checkCoordinate(Math.max(-low, high));
    return high - low;
  });
  return Math.max(...sidesMm);
}

/** The range of layers from the lowest that holds material to the highest. */
function filledRange(regions: Region[]): [start: number, end: number] {
  const isFilled = (region: Region): boolean => region.length > 0;
  if (regions.some(isFilled)) return [regions.findIndex(isFilled), regions.findLastIndex(isFilled) + 1];
  throw new InputError('Its contours enclose no area. If it is not in millimetres, give its unit with --units.');
}

/** A PTS, IBL or CSV file of layer contours, as a solid standing on z = 0. */
export function contourPart(bytes: Uint8Array, options: ReadOptions): Omit<LoadedPart, 'name'> {
  checkBytes(bytes.length, LIMITS.contourFileBytes, 'It');
  const { units, object, plate, scalePercent = 100 } = options;
  checkPlateChoice(plate, 1);
  checkObjectChoice(object, 1);
  const list = readPointList(decodeText(bytes));
  const share = Math.min(1, toMillimetres(list, MM_PER_UNIT[units ?? 'mm'] * (scalePercent / 100)) / FULL_TOLERANCE_MM);
  const samePointMm = share * SAME_POINT_MM;
  const sameShapeUm = share * SAME_SHAPE_MM * UM_PER_MM;

  const warnings: string[] = [];
  const levels = markLeadingLoop(dropStrayBreaks(levelsOf(list, samePointMm)), samePointMm);
  const loops = layerLoopsOf(levels, samePointMm, warnings);
  const bare = withoutGuideColumn(loops, sameShapeUm);
  const regions = (bare ?? loops).map((layer) => simplify(fillLoops(layer, sameShapeUm), share * STRAIGHT_UM));
  const [start, end] = filledRange(regions);
  if (bare) {
    warnings.push(
      `Dropped a guide column, and the ${counted(regions.length - (end - start), 'layer')} that held nothing else.`,
    );
  }

  const heightsMm = levels.map(({ zMm }) => zMm);
  // A lone layer takes its thickness from the empty one next to it.
  const from = Math.min(start, heightsMm.length - 2);
  const layerTopsMm = layerTopsOf(heightsMm.slice(from, Math.max(end, from + 2)), samePointMm).slice(0, end - start);
  const { mesh, volumeMm3 } = stackPrisms(regions.slice(start, end), layerTopsMm, sameShapeUm);
  const sizeMm = sizeOf(mesh.positionsMm);
  const suggestedUnits = units ? undefined : list.headingUnits;
  return { mesh, layerTopsMm, sizeMm, volumeMm3, warnings, objects: ['Object 1'], suggestedUnits };
}
