// Search results in words, the same in the app and on the command line.
import { formatDegrees, formatDuration, formatNumber } from '../basics/format.ts';
import { rangeOf } from '../basics/phrases.ts';
import { rotationOf, type Pose } from '../data/pose.ts';
import { advantagesOf, inWords } from '../data/quality.ts';
import {
  isEligible,
  type Layering,
  type Saving,
  type SearchResult,
  type Variant,
  type VariantSpec,
} from '../data/variant.ts';

export const LAYERING_NAMES: Record<Layering, string> = {
  uniform: 'uniform layers',
  merged: 'thicker layers',
  local: 'thick hidden lines',
  cusp: 'variable layer height',
};

export const SHARE_NAMES = { pose: 'orientation', fill: 'infill', layering: 'layer height' };

/** "as loaded", "X 90°, Z 45°". */
export function describePose({ rx, ry, rz }: Pose): string {
  const turns = [rx, ry, rz].flatMap((degrees, axis) => (degrees ? `${'XYZ'[axis]} ${formatDegrees(degrees)}` : []));
  return turns.join(', ') || 'as loaded';
}

/** The file's sides, as seen from its front: those that face -X, +X, -Y and +Y. */
const SIDES = ['left side', 'right side', 'front', 'back'];

/** How the part lies: "as loaded", "upside down", "on its left side", "tilted 35° onto its back". */
export function describeLie({ rx, ry }: Pick<Pose, 'rx' | 'ry'>): string {
  const [upX, upY, upZ] = rotationOf({ rx, ry, rz: 0 }).slice(6);
  const tiltDeg = Number(((Math.acos(Math.max(-1, Math.min(1, upZ))) * 180) / Math.PI).toFixed(1));
  if (tiltDeg === 0) return rx % 360 === 0 && ry % 360 === 0 ? 'as loaded' : 'upright';
  if (tiltDeg === 180) return 'upside down';
  const downward = [upX, -upX, upY, -upY];
  const most = Math.max(...downward);
  const side = SIDES[downward.indexOf(most)];
  return most > Math.cos(Math.PI / 180) ? `on its ${side}` : `tilted ${formatDegrees(tiltDeg)} onto its ${side}`;
}

/** "0.2 mm", "0.2 to 0.3 mm". */
export function describeLayerRange({ layerRangeMm }: Pick<Variant, 'layerRangeMm'>): string {
  return `${rangeOf(layerRangeMm.map((thicknessMm) => Number(thicknessMm.toFixed(2))))} mm`;
}

/** "contour", "zigzag 45°". */
export function describeFill({ fill, slope }: Pick<VariantSpec, 'fill' | 'slope'>): string {
  return fill === 'contour' ? fill : `${fill} ${formatDegrees(slope)}`;
}

/** A reason, which may or may not be a whole sentence already, made to follow a colon. */
export function asClause(reason: string): string {
  return reason.replace(/^[A-Z](?![A-Z-])/, (letter) => letter.toLowerCase()).replace(/\.$/, '');
}

/** The shares of a saving, rounded as durations are shown, so that they add up to the whole as it is shown. */
export function sharesOf(saving: Saving): { name: keyof typeof SHARE_NAMES; seconds: number }[] {
  const shares = (['pose', 'fill', 'layering'] as const).map((name) => ({ name, seconds: saving[`${name}Seconds`] }));
  const unitSeconds = [saving, ...shares].some(({ seconds }) => Math.abs(seconds) >= 3599.5) ? 60 : 1;
  const shown = (seconds: number): number =>
    Math.sign(seconds) * unitSeconds * Math.round(Math.abs(seconds) / unitSeconds);
  const [largest] = shares.toSorted((a, b) => Math.abs(b.seconds) - Math.abs(a.seconds));
  for (const share of shares) share.seconds = shown(share.seconds);
  largest.seconds += shown(saving.seconds) - shares.reduce((sum, { seconds }) => sum + seconds, 0);
  return shares.filter(({ seconds }) => seconds !== 0);
}

/** Why the winner wins, or why there is none. */
export function describeSaving(result: SearchResult): string {
  const { saving, asLoaded } = result;
  if (!saving) return whyNoWinner(result);
  const shares = sharesOf(saving);
  const seconds = shares.reduce((sum, share) => sum + share.seconds, 0);
  const amount = `${formatDuration(Math.abs(seconds))} (${formatNumber(Math.abs(saving.percent), 1)} %)`;
  const comparison =
    seconds === 0 ? 'takes the same time as' : `is ${amount} ${seconds > 0 ? 'faster' : 'slower'} than`;
  const steps = inWords(
    shares.map(
      ({ name, seconds }) =>
        `${SHARE_NAMES[name]} ${seconds > 0 ? 'saves' : 'costs'} ${formatDuration(Math.abs(seconds))}`,
    ),
  );
  const fault = bestAsLoaded(result) ? undefined : (asLoaded.reason ?? asLoaded.excluded);
  const aside = fault ? ` As loaded it is ruled out: ${asClause(fault)}.` : '';
  return `The winner ${comparison} the part as loaded${steps && `: ${steps}`}.${aside}`;
}

/** The best eligible variant in the pose as loaded. */
export function bestAsLoaded({ variants }: Pick<SearchResult, 'variants'>): Variant | undefined {
  return variants.find((variant) => variant.rx === 0 && variant.ry === 0 && isEligible(variant));
}

/** What the turn itself is worth, if the winner is turned. */
export function describeTurn(result: SearchResult): string | undefined {
  const [winner, loaded] = [result.variants[0], bestAsLoaded(result)];
  if (!loaded || loaded === winner) return undefined;
  const seconds = loaded.seconds - winner.seconds;
  const time = `${formatDuration(Math.abs(seconds))} ${seconds > 0 ? 'faster' : 'slower'}`;
  const better = inWords(advantagesOf(winner.quality, loaded.quality));
  return `Beside the best build as loaded it is ${time}${better && `, ${seconds > 0 ? 'and' : 'but'} it ${better}`}.`;
}

/** When nothing can print, the pose that the user knows is the one to explain. */
function whyNoWinner({ variants, asLoaded }: SearchResult): string {
  const excluded = variants.find((variant) => variant.printable)?.excluded;
  if (excluded) return `No printable variant keeps your limits. The nearest: ${asClause(excluded)}.`;
  const reason = asLoaded.reason ?? variants[0]?.reason;
  return `No variant is printable${reason ? `. As loaded, ${asClause(reason)}` : ''}.`;
}

/** The paper's table: the best variant at each turn about X (rows) and Y (columns). */
export interface AngleTable {
  rxs: number[];
  rys: number[];
  cells: (Variant | undefined)[][];
}

/** `variants` are best first. */
export function angleTable(variants: Variant[]): AngleTable {
  const angles = (axis: 'rx' | 'ry'): number[] => [...new Set(variants.map((v) => v[axis]))].sort((a, b) => a - b);
  const [rxs, rys] = [angles('rx'), angles('ry')];
  return { rxs, rys, cells: rxs.map((rx) => rys.map((ry) => variants.find((v) => v.rx === rx && v.ry === ry))) };
}
