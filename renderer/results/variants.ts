import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import type { Pose } from '../../core/data/pose.ts';
import { isEligible, specKey, type Objective, type Variant, type VariantSpec } from '../../core/data/variant.ts';
import type { Choice } from '../../core/reports/choices.ts';
import { describeFill, describeLie, describePose, LAYERING_NAMES } from '../../core/reports/format-variant.ts';
import { inAppWords } from '../settings/labels.ts';
import { roughDuration } from './finish.ts';

export function specOf({ rx, ry, rz, fill, slope, layering }: VariantSpec): VariantSpec {
  return { rx, ry, rz, fill, slope, layering };
}

/** Turns about Z keep the same face on the bed, so they count as one orientation. */
export function orientationOf({ rx, ry }: Pose): string {
  return `${rx} ${ry}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "On its left side". */
export function lieName(pose: Pose): string {
  return capitalised(describeLie(pose));
}

/** Empty for a part that is not turned. */
export function anglesOf(pose: Pose): string {
  return pose.rx || pose.ry || pose.rz ? describePose(pose) : '';
}

export function poseName(pose: Pose): string {
  return anglesOf(pose) ? `${lieName(pose)} (${anglesOf(pose)})` : lieName(pose);
}

export const CHOICE_NAMES: Record<Choice['kind'], string> = {
  recommended: 'Recommended',
  fastest: 'Fastest',
  'best-looking': 'Best-looking',
};

/** "2.1 g, 3 min": its plastic, and its share of the printing time. */
export function supportText({ supportMm3, supportGrams, supportSeconds }: Variant): string {
  return supportMm3 > 0
    ? `${formatNumber(Math.max(0.1, supportGrams), 1)} g, ${roughDuration(supportSeconds)}`
    : 'None';
}

export function methodName(spec: VariantSpec): string {
  return `${capitalised(describeFill(spec))}, ${LAYERING_NAMES[spec.layering]}`;
}

interface Measure {
  label: string;
  unit?: string;
  of(variant: Variant): number;
  /** Without the unit. */
  format(value: number): string;
}

export type MeasureName = Objective | 'layers' | 'cost';

function decimals(count: number): Measure['format'] {
  return (value) => formatNumber(value, count);
}

/** Less is better in each. */
export const MEASURES: Record<MeasureName, Measure> = {
  time: { label: 'Time', of: (v) => v.seconds, format: formatDuration },
  layers: { label: 'Layers', of: (v) => v.layers, format: decimals(0) },
  filament: { label: 'Filament', unit: 'g', of: (v) => v.grams, format: decimals(1) },
  cost: { label: 'Cost', of: (v) => v.cost, format: decimals(2) },
  support: { label: 'Support', unit: 'g', of: (v) => v.supportGrams, format: decimals(1) },
  error: { label: 'Stair-stepping', unit: 'mm³', of: (v) => v.volumetricErrorMm3, format: decimals(1) },
};

export function withUnit({ format, unit }: Measure, value: number): string {
  return unit ? `${format(value)} ${unit}` : format(value);
}

/** A variant that leaves the bed may be ruled out before it is built, and then has no figures. */
export function isMeasured(variant: Variant): boolean {
  return variant.seconds > 0 && Number.isFinite(variant.seconds);
}

export function savingPercent(variant: Variant, asLoaded?: Variant): number | undefined {
  return asLoaded && isMeasured(variant) && isMeasured(asLoaded)
    ? 100 * (1 - variant.seconds / asLoaded.seconds)
    : undefined;
}

/** 0 if it may win, 1 if it breaks one of the user's limits, 2 if it cannot be printed. */
export function standingOf(variant: Variant): number {
  return isEligible(variant) ? 0 : variant.printable ? 1 : 2;
}

/** The order of rows while a search is still running. The engine ranks the final ones. */
export function rankedSoFar(variants: Variant[], rankBy: Objective): Variant[] {
  const { of } = MEASURES[rankBy];
  return [...new Map(variants.map((variant) => [specKey(variant), variant])).values()].sort(
    (a, b) => standingOf(a) - standingOf(b) || of(a) - of(b) || a.seconds - b.seconds,
  );
}

/** Why it cannot win, or what is wrong with it even so. */
export function faultOf({
  printable,
  reason = '',
  excluded,
  worse,
  price,
}: Variant): { verdict: string; why: string } | undefined {
  if (!printable) return { verdict: 'Not printable', why: inAppWords(reason) };
  if (excluded !== undefined) return { verdict: 'Outside your limits', why: inAppWords(excluded) };
  return worse && { verdict: 'Worse part', why: price ? `${price}.` : worse.join(' ') };
}
