import { formatDuration } from '../basics/format.ts';
import type { Variant } from '../data/variant.ts';

/** About the travel to an object and back to work, which each of its layers costs on a plate. */
const HOP_SECONDS = 0.3;
/** A copy must save this share of a print of its own to be worth a word. */
const LEAST_SAVING = 0.25;

/** For a part that spends much of its time waiting for its layers to cool. */
export function copiesHint({
  seconds,
  coolingSeconds,
  layers,
}: Pick<Variant, 'seconds' | 'coolingSeconds' | 'layers'>): string | undefined {
  const savedSeconds = coolingSeconds - HOP_SECONDS * layers;
  if (savedSeconds <= LEAST_SAVING * seconds) return undefined;
  return (
    `About ${formatDuration(coolingSeconds)} of this is spent going slowly to cool. Copies cool while the others print, ` +
    `so on a plate of several each would take about ${formatDuration(seconds - savedSeconds)}.`
  );
}
