// The user's own rules, which a variant must keep to win.
import type { Vec3 } from '../data/part.ts';
import { OBJECTIVES, type Objective, type SearchOptions, type Variant } from '../data/variant.ts';
import { dot, unit } from '../data/vectors.ts';
import { degreesBetween, downOf, type Tilt } from '../orienting/tilt.ts';
import type { Figures } from './screen.ts';

/** A typed normal is only so exact. */
export const FACE_DOWN_DEG = 1;
/** At this angle to the layers, under a tenth of a load's stress pulls them apart. */
const LOAD_DEG = 18;

const CAP_NAMES: Record<Objective, string> = {
  time: 'time',
  filament: 'filament',
  support: 'support',
  error: 'surface error',
};

export function figuresOf({ seconds, filamentMm, supportMm3, volumetricErrorMm3 }: Variant): Figures {
  return { time: seconds, filament: filamentMm, support: supportMm3, error: volumetricErrorMm3 };
}

export function brokenCap(figures: Figures, caps: SearchOptions['caps']): string | undefined {
  const over = OBJECTIVES.find((objective) => figures[objective] > (caps[objective] ?? Infinity));
  return over && `It is over the limit on ${CAP_NAMES[over]}.`;
}

export function keepsLoad(tilt: Tilt, load: Vec3): boolean {
  return Math.abs(dot(downOf(tilt), unit(load))) <= Math.sin((LOAD_DEG * Math.PI) / 180);
}

/** Why no variant of a pose can win. */
export function brokenPoseRule(tilt: Tilt, { faceDown, load }: SearchOptions): string | undefined {
  if (faceDown && degreesBetween(downOf(tilt), unit(faceDown)) > FACE_DOWN_DEG) {
    return 'The chosen face is not on the bed.';
  }
  return load && !keepsLoad(tilt, load) ? 'The load would pull its layers apart.' : undefined;
}

function brokenBuildRule(variant: Variant, { caps, fill }: SearchOptions): string | undefined {
  if (fill && variant.fill !== fill) return 'It does not have the chosen fill.';
  if (caps.support === 0 && variant.quality.saggingMm2 > 0) return 'It would sag without support.';
  return brokenCap(figuresOf(variant), caps);
}

/** The variant, marked if it breaks one of the user's rules. */
export function withRules(variant: Variant, options: SearchOptions): Variant {
  const excluded = brokenPoseRule(variant, options) ?? variant.excluded ?? brokenBuildRule(variant, options);
  return excluded ? { ...variant, excluded } : variant;
}
