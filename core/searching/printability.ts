// Whether a stack would print, and what the user should know about it.
import { formatNumber } from '../basics/format.ts';
import { counted } from '../basics/phrases.ts';
import { describeBed } from '../data/bed.ts';
import type { Vec3 } from '../data/part.ts';
import { rotationOf } from '../data/pose.ts';
import type { Bed } from '../data/printer.ts';
import { sizeText } from '../data/units.ts';
import type { VariantSpec } from '../data/variant.ts';
import { dot } from '../data/vectors.ts';
import { boxOf, contains, UM2_PER_MM2, UM_PER_MM, type Region } from '../geometry/region.ts';
import type { Probe } from '../orienting/picked-face.ts';
import { FIT_SLACK_MM, type Placement } from '../orienting/placement.ts';
import { countBelow } from '../slicing/sections.ts';
import type { Stack } from '../toolpaths/stacks/stack.ts';
import { areaOfMarksMm2, type Mark } from '../toolpaths/support/contacts.ts';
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

/** The paper's rule. Outside a study such a build is written, with a warning. */
function needsSupport(stack: Stack): boolean {
  const falls = stack.support.overhangs.flat().some(({ fails, detached, widthUm, areaUm2 }) => {
    const areaMm2 = areaUm2 / UM2_PER_MM2;
    return fails && (detached ? areaMm2 > 0.5 : widthUm > CANTILEVER_UM && areaMm2 > CANTILEVER_MM2);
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
  const { study, support } = stack.kit.job.settings;
  return study && support === 'none' && needsSupport(stack)
    ? 'It needs support, which is switched off. If your printer manages more, raise --overhang or --max-bridge.'
    : undefined;
}

/** "6.2 mm above the bed, near 10, 4, 6.2 in the file". */
function placeOf(posed: PosedPart, { region, zMm }: { region: Region; zMm: number }): string {
  const { minX, minY, maxX, maxY } = boxOf(region);
  const middle = posed.inFileMm([(minX + maxX) / 2 / UM_PER_MM, (minY + maxY) / 2 / UM_PER_MM, zMm]);
  const near = middle.map((valueMm) => Number(valueMm.toFixed(1))).join(', ');
  return `${formatNumber(zMm, 1)} mm above the bed, near ${near} in the file`;
}

const NO_SUPPORT_BECAUSE = {
  auto: 'No support would fit there, or could be taken out',
  bed: 'No support from the bed reaches there',
  none: 'Support is switched off',
};

function sagWarnings(posed: PosedPart, { support, kit }: Stack): string[] {
  const largestFirst = support.contacts.sagging.toSorted((a, b) => b.areaMm2 - a.areaMm2);
  const isIsland = ({ overhang }: Mark): boolean => overhang!.detached;
  const [islands, ledges] = [largestFirst.filter(isIsland), largestFirst.filter((mark) => !isIsland(mark))];
  const more = islands.length > 1 ? `, and in ${counted(islands.length - 1, 'other place')}` : '';
  const areaMm2 = Math.ceil(areaOfMarksMm2(ledges));
  return [
    islands.length > 0 && `It starts in the air ${placeOf(posed, islands[0])}${more}`,
    ledges.length > 0 && `It may sag over ${formatNumber(areaMm2)} mm², most of all ${placeOf(posed, ledges[0])}`,
  ].flatMap((text) => (text ? `${text}. ${NO_SUPPORT_BECAUSE[kit.job.settings.support]}.` : []));
}

function gapWarning(posed: PosedPart, { support, layers }: Stack): string | false {
  const isLoose = ({ rests, detached }: Overhang): boolean => rests && detached;
  const index = support.overhangs.findIndex((own) => own.some(isLoose));
  if (index < 0) return false;
  const place = placeOf(posed, { region: support.overhangs[index].find(isLoose)!.region, zMm: layers[index].bottomMm });
  return `A piece starts over a narrow gap ${place}. It may stick, and need breaking free.`;
}

function lossWarnings(posed: PosedPart, stack: Stack): string[] {
  const lost = posed.lostFeatures(stack);
  return (['web', 'gap'] as const).flatMap((kind) => {
    const [first, ...others] = lost.filter((feature) => feature.kind === kind);
    const more = others.length > 0 ? `, and ${counted(others.length, 'other')} likewise` : '';
    const fate = kind === 'web' ? 'lost' : 'closed';
    return first ? `A ${kind} thinner than a layer is ${fate} ${placeOf(posed, first)}${more}. Lower --layer.` : [];
  });
}

export function warningsFor(posed: PosedPart, stack: Stack, { fill, layering }: VariantSpec): string[] {
  const { settings } = stack.kit.job;
  return [
    ...(settings.study ? [] : sagWarnings(posed, stack)),
    ...lossWarnings(posed, stack),
    gapWarning(posed, stack),
    fill === 'contour' && settings.infillPercent > 0 && 'Contour infill is weaker across its rings than zigzag.',
    layering === 'cusp' && 'Cusp layers are thicker on steep slopes, so the surface is rougher there.',
    stack.support.footing.cradled &&
      (stack.support.footing.risk ?? 'The part barely touches the bed: support holds it up.'),
    stack.support.brim.length > 0 && stack.support.footing.isSmall && 'Its footing is small, so it has a brim.',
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
