import type { ToolpathPreview } from '../../core/data/breakdown.ts';
import { FEATURE_NAMES } from '../../core/data/moves.ts';
import { featureLook, SCALE_COLOURS } from './palette.ts';

type ColourBy = 'feature' | 'thickness' | 'speed';

export interface Shading {
  /** For each line, an index into `palette`. */
  shades: Uint8Array;
  palette: string[];
  legend: { shade: number; label: string }[];
}

function byFeature({ feature }: ToolpathPreview): Shading {
  const looks = FEATURE_NAMES.map(featureLook);
  return {
    shades: feature,
    palette: looks.map(({ colour }) => colour),
    legend: looks.map(({ label }, shade) => ({ shade, label })).filter(({ shade }) => feature.includes(shade)),
  };
}

/** Ascending, or undefined when there are more than the scale has colours. */
function fewDistinct(steps: Int32Array): number[] | undefined {
  const distinct = new Set<number>();
  for (const step of steps) if (distinct.add(step).size > SCALE_COLOURS.length) return undefined;
  return [...distinct].sort((a, b) => a - b);
}

/** The first step of each band: equal bands of a round width. */
function bandStarts(steps: Int32Array): number[] {
  const low = steps.reduce((a, b) => Math.min(a, b));
  const high = steps.reduce((a, b) => Math.max(a, b));
  for (let decade = 1; ; decade *= 10) {
    for (const width of [1, 2, 3, 4, 5].map((multiple) => multiple * decade)) {
      const first = Math.floor(low / width);
      const count = Math.floor(high / width) - first + 1;
      if (count <= SCALE_COLOURS.length) return Array.from({ length: count }, (_, band) => (first + band) * width);
    }
  }
}

function byValue(values: Float32Array, decimals: number, unit: string): Shading {
  const scale = 10 ** decimals;
  const steps = new Int32Array(values.length).map((_, line) => Math.round(values[line] * scale));
  const exact = fewDistinct(steps);
  const starts = exact ?? bandStarts(steps);
  const text = (step: number): string => (step / scale).toFixed(decimals);
  const labelOf = (start: number): string =>
    exact ? text(start) : `${text(start)}–${text(start + starts[1] - starts[0] - 1)}`;
  const spread = (SCALE_COLOURS.length - 1) / Math.max(1, starts.length - 1);
  return {
    shades: new Uint8Array(steps.length).map((_, line) => starts.findLastIndex((start) => start <= steps[line])),
    palette: starts.map((_, shade) => SCALE_COLOURS[starts.length === 1 ? 2 : Math.round(shade * spread)]),
    legend: starts.map((start, shade) => ({ shade, label: `${labelOf(start)} ${unit}` })).reverse(),
  };
}

export function shadingOf(preview: ToolpathPreview, colourBy: ColourBy): Shading {
  if (colourBy === 'feature') return byFeature(preview);
  return colourBy === 'thickness' ? byValue(preview.heightMm, 2, 'mm') : byValue(preview.speedMmS, 0, 'mm/s');
}
