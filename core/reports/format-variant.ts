// Search results in words, the same in the app and on the command line.
import { formatDegrees, formatDuration, formatNumber } from '../basics/format.ts';
import type { Pose } from '../data/pose.ts';
import type { Layering, Saving, SearchResult, Variant, VariantSpec } from '../data/variant.ts';

export const LAYERING_NAMES: Record<Layering, string> = {
  uniform: 'uniform layers',
  merged: 'merged layers',
  local: 'locally merged layers',
  cusp: 'variable layers',
};

/** "as loaded", "X 90°, Z 45°". */
export function describePose({ rx, ry, rz }: Pose): string {
  const turns = [rx, ry, rz].flatMap((degrees, axis) => (degrees ? `${'XYZ'[axis]} ${formatDegrees(degrees)}` : []));
  return turns.join(', ') || 'as loaded';
}

/** "contour", "zigzag 45°". */
export function describeFill({ fill, slope }: Pick<VariantSpec, 'fill' | 'slope'>): string {
  return fill === 'contour' ? fill : `${fill} ${formatDegrees(slope)}`;
}

/** A reason, which may or may not be a whole sentence already, made to follow a colon. */
export function asClause(reason: string): string {
  return reason.replace(/^[A-Z](?![A-Z-])/, (letter) => letter.toLowerCase()).replace(/\.$/, '');
}

/** "pose saves 2 min 10 s, fill costs 5 s and layering saves 4 min 00 s". */
function describeShares({ poseSeconds, fillSeconds, layeringSeconds }: Saving): string {
  return Object.entries({ pose: poseSeconds, fill: fillSeconds, layering: layeringSeconds })
    .filter(([, seconds]) => Math.abs(seconds) >= 0.5)
    .map(([name, seconds]) => `${name} ${seconds > 0 ? 'saves' : 'costs'} ${formatDuration(Math.abs(seconds))}`)
    .join(', ')
    .replace(/, (?!.*, )/, ' and ');
}

/** Why the winner wins, or why there is none. */
export function describeSaving(result: SearchResult): string {
  const { saving, asLoaded } = result;
  if (!saving) return whyNoWinner(result);
  const shares = describeShares(saving);
  const amount = `${formatDuration(Math.abs(saving.seconds))} (${formatNumber(Math.abs(saving.percent), 1)} %)`;
  const comparison =
    Math.abs(saving.seconds) < 0.5
      ? 'takes the same time as'
      : `is ${amount} ${saving.seconds > 0 ? 'faster' : 'slower'} than`;
  const fault = asLoaded.reason ?? asLoaded.excluded;
  const aside = fault ? ` As loaded it is ruled out: ${asClause(fault)}.` : '';
  return `The winner ${comparison} the part as loaded${shares && `: ${shares}`}.${aside}`;
}

/** The reason of the variant that came nearest. */
function whyNoWinner({ variants, asLoaded, skippedPoses }: SearchResult): string {
  const excluded = variants.find((variant) => variant.printable)?.excluded;
  if (excluded) return `No printable variant keeps your limits. The nearest: ${asClause(excluded)}.`;
  const reason = variants[0]?.reason ?? skippedPoses[0]?.reason ?? asLoaded.reason;
  return `No variant is printable${reason ? `: ${asClause(reason)}` : ''}.`;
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
