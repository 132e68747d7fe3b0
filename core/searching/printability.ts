// Whether a stack would print, and what the user should know about it.
import { describeBed } from '../data/bed.ts';
import type { Job } from '../data/job.ts';
import type { Vec3 } from '../data/part.ts';
import { rotationOf } from '../data/pose.ts';
import type { Bed } from '../data/printer.ts';
import { sizeText } from '../data/units.ts';
import type { VariantSpec } from '../data/variant.ts';
import { contains, UM2_PER_MM2, UM_PER_MM } from '../geometry/region.ts';
import type { Probe } from '../orienting/picked-face.ts';
import { FIT_SLACK_MM, type Placement } from '../orienting/placement.ts';
import { dot } from '../orienting/tilt.ts';
import { countBelow } from '../slicing/sections.ts';
import type { Stack } from '../toolpaths/stacks/stack.ts';
import type { Overhang } from '../toolpaths/support/overhangs.ts';
import type { PosedPart } from './posed-part.ts';

/** Less support than this props up a corner that would merely droop. */
const LEAST_NEEDED_MM3 = 10;
/** A ledge this deep and large would fall, even where it is too near a floor for support to fit. */
const CANTILEVER_UM = 1500;
const CANTILEVER_MM2 = 5;
const HOVERING_MM2 = 3;
/** Support this near a face, along its normal, marks it. */
const TOUCHING_MM = [0.45, 0.8, 1.2];

export function bedFault({ footprint, clearanceMm }: Placement, heightMm: number, bed: Bed): string | undefined {
  if (clearanceMm >= -FIT_SLACK_MM && heightMm <= bed.z + FIT_SLACK_MM) return undefined;
  const sizeMm: Vec3 = [footprint.maxXMm - footprint.minXMm, footprint.maxYMm - footprint.minYMm, heightMm];
  return `It leaves the bed: it needs ${sizeText(sizeMm)}, and the printer has ${describeBed(bed)}.`;
}

function needsSupport(stack: Stack): boolean {
  const falls = stack.support.overhangs.flat().some(({ needsSupport, detached, widthUm, areaUm2 }) => {
    const areaMm2 = areaUm2 / UM2_PER_MM2;
    return needsSupport && (detached ? areaMm2 > 0.5 : widthUm > CANTILEVER_UM && areaMm2 > CANTILEVER_MM2);
  });
  return falls || stack.support.neededMm3 > LEAST_NEEDED_MM3;
}

/** What stops a stack from printing in any fill and any turn. */
export function stackFault(stack: Stack): string | undefined {
  if (stack.layers.every(({ slice }) => slice.islands.every((island) => !stack.kit.walls.printsAnything(island)))) {
    return 'It is too small for this nozzle to print any of it. Check --units.';
  }
  if (stack.support.footing.fault) return stack.support.footing.fault;
  const hovers = ({ detached, areaUm2 }: Overhang): boolean => detached && areaUm2 > HOVERING_MM2 * UM2_PER_MM2;
  if (stack.support.overhangs[1]?.some(hovers)) {
    return 'Some of it starts just above the bed, where no support fits.';
  }
  const isUnsupported = stack.kit.job.settings.support === 'none' && needsSupport(stack);
  return isUnsupported
    ? 'It needs support, which is switched off. If your printer manages more, raise --overhang or --max-bridge.'
    : undefined;
}

export function warningsFor(stack: Stack, { fill, layering }: VariantSpec, { settings }: Job): string[] {
  return [
    fill === 'contour' && settings.infillPercent > 0 && 'Contour infill is weaker across its rings than zigzag.',
    layering === 'cusp' && 'Cusp layers are thicker on steep slopes, so the surface is rougher there.',
    stack.support.footing.cradled &&
      (stack.support.footing.risk ?? 'The part barely touches the bed: support holds it up.'),
    stack.support.brim.length > 0 && 'Its footing is small, so it has a brim.',
    settings.brim === 'none' && stack.support.footing.isSmall && 'Its footing is small, and the brim is switched off.',
  ].filter((warning) => warning !== false);
}

export function supportTouches({ mesh, tilt }: PosedPart, stack: Stack, probes: Probe[]): boolean {
  const rotation = rotationOf({ ...tilt, rz: 0 });
  const topsMm = stack.layers.map(({ topMm }) => topMm);
  return probes.some(({ edge, weights, normal }) => {
    const outwards = [0, 3, 6].map((row) => dot(rotation.slice(row, row + 3) as Vec3, normal));
    // Support beside a steep wall keeps its distance.
    if (Math.abs(outwards[2]) < 0.5) return false;
    const point = [0, 1, 2].map((axis) =>
      weights.reduce((sum, weight, k) => sum + weight * mesh.positionsMm[3 * mesh.triangles[edge + k] + axis], 0),
    );
    return TOUCHING_MM.some((awayMm) => {
      const [x, y, z] = point.map((value, axis) => value + awayMm * outwards[axis]);
      const layer = z > 0 ? stack.support.layers[countBelow(topsMm, z)] : undefined;
      return layer && [...layer.body, ...layer.top].some((piece) => contains(piece, x * UM_PER_MM, y * UM_PER_MM));
    });
  });
}
