import { InputError } from '../basics/errors.ts';
import { rounded } from '../basics/phrases.ts';
import type { Settings, SettingsInput } from '../data/job.ts';
import type { Printer } from '../data/printer.ts';
import { SETTING_LIMITS, type NumericSetting } from '../data/setting-limits.ts';

interface LayerContext {
  printer: Printer;
  study: boolean;
  /** A contour file's own layers. */
  ownTopsMm?: number[];
}

type LayerSettings = Pick<
  Settings,
  | 'layerMm'
  | 'maxLayerMm'
  | 'lineWidthMm'
  | 'ownLayers'
  | 'keepsLayer'
  | 'firstLayerMm'
  | 'firstLayerWidthMm'
  | 'maxLineWidthMm'
>;

/** Times the nozzle's diameter: 0.2, 0.3 and 0.45 mm on the usual nozzle. */
const PER_NOZZLE = { layer: 0.5, maxLayer: 0.75, lineWidth: 1.125, hiddenWidth: 1.6, leastWidth: 0.5, mostWidth: 3 };
const SLACK_MM = 1e-6;

function toNanometres(lengthMm: number): number {
  return Math.round(lengthMm * 1e6) / 1e6;
}

/** The file's usual spacing, or the equal part of it that the nozzle can lay. */
function ownLayerMm(topsMm: number[], { printer, study }: LayerContext, warnings: string[]): number {
  const stepsMm = topsMm.map((topMm, i) => toNanometres(topMm - (topsMm[i - 1] ?? 0))).sort((a, b) => a - b);
  const usualMm = stepsMm[(stepsMm.length - 1) >> 1];
  const thickestMm = stepsMm[stepsMm.length - 1];
  if (study || thickestMm <= printer.maxLayerMm + SLACK_MM) return usualMm;
  const piecesOf = (stepMm: number): number => Math.max(1, Math.ceil((stepMm - SLACK_MM) / printer.maxLayerMm));
  const pieces = piecesOf(thickestMm);
  warnings.push(
    `The file's ${rounded(thickestMm)} mm slices are thicker than the nozzle can lay (${printer.maxLayerMm} mm), ` +
      `so each is printed as ${pieces} layers of ${rounded(thickestMm / pieces)} mm.`,
  );
  return usualMm / piecesOf(usualMm);
}

function checkAgainstNozzle(settings: LayerSettings, printer: Printer): void {
  const flagOf = (key: NumericSetting): string => SETTING_LIMITS[key].flag;
  const beads = [
    ['layerMm', 'lineWidthMm'],
    ['maxLayerMm', 'lineWidthMm'],
    ['maxLayerMm', 'maxLineWidthMm'],
    ['firstLayerMm', 'firstLayerWidthMm'],
  ] as const;
  for (const [thickness] of beads) {
    if (settings[thickness] > printer.maxLayerMm + SLACK_MM) {
      throw new InputError(
        `${flagOf(thickness)} ${settings[thickness]} is too thick for the ${printer.nozzleMm} mm nozzle of ${printer.name}, which lays at most ${printer.maxLayerMm} mm.`,
      );
    }
  }
  const [leastMm, mostMm] = [PER_NOZZLE.leastWidth, PER_NOZZLE.mostWidth].map((k) =>
    toNanometres(k * printer.nozzleMm),
  );
  for (const [thickness, width] of beads) {
    const widthMm = settings[width];
    if (widthMm < leastMm || widthMm > mostMm) {
      throw new InputError(
        `${flagOf(width)} must be from ${leastMm} to ${mostMm} mm with a ${printer.nozzleMm} mm nozzle, not ${widthMm}.`,
      );
    }
    if (settings[thickness] > widthMm + SLACK_MM) {
      throw new InputError(
        `${flagOf(width)} ${widthMm} is below ${flagOf(thickness)} ${rounded(settings[thickness])}: a line cannot be taller than it is wide.`,
      );
    }
  }
}

/** The thickness and width of lines, which depend on each other and on the nozzle. */
export function resolveLayers(input: SettingsInput, context: LayerContext, warnings: string[]): LayerSettings {
  const { printer, study, ownTopsMm } = context;
  const usual = (share: number): number =>
    Math.max(printer.minLayerMm, Math.min(printer.maxLayerMm, toNanometres(share * printer.nozzleMm)));
  const ownLayers = input.layerMm === undefined && ownTopsMm !== undefined && ownTopsMm.length > 0;
  const layerMm = ownLayers ? ownLayerMm(ownTopsMm, context, warnings) : (input.layerMm ?? usual(PER_NOZZLE.layer));
  const lineWidthMm = input.lineWidthMm ?? toNanometres(PER_NOZZLE.lineWidth * printer.nozzleMm);
  if (input.maxLayerMm !== undefined && input.maxLayerMm < layerMm - SLACK_MM) {
    const below = `--max-layer ${input.maxLayerMm} is below`;
    if (!ownLayers) throw new InputError(`${below} --layer ${layerMm}. Raise the one or lower the other.`);
    warnings.push(
      `${below} the file's own ${rounded(layerMm)} mm layers, which are kept. Use --layer for thinner ones.`,
    );
  }
  const maxLayerMm = Math.max(layerMm, input.maxLayerMm ?? Math.min(usual(PER_NOZZLE.maxLayer), lineWidthMm));
  if (input.maxLineWidthMm !== undefined && input.maxLineWidthMm < lineWidthMm - SLACK_MM) {
    throw new InputError(
      `--max-line-width ${input.maxLineWidthMm} is below --line-width ${lineWidthMm}. Raise the one or lower the other.`,
    );
  }
  const widestMm = Math.max(lineWidthMm, toNanometres(PER_NOZZLE.hiddenWidth * printer.nozzleMm));
  // A thin first layer would not forgive an uneven bed.
  const firstLayerMm =
    input.firstLayerMm ?? (study || ownLayers ? layerMm : Math.max(layerMm, usual(PER_NOZZLE.layer)));
  // A width that was set for another nozzle would not suit this one.
  const suits = printer.firstLayerWidthMm >= printer.nozzleMm && printer.firstLayerWidthMm <= 2 * printer.nozzleMm;
  const footWidthMm = suits ? printer.firstLayerWidthMm : lineWidthMm;
  const settings = {
    layerMm,
    maxLayerMm,
    keepsLayer: !study && input.layerMm !== undefined && input.maxLayerMm === undefined,
    firstLayerMm,
    lineWidthMm,
    maxLineWidthMm: input.maxLineWidthMm ?? (study ? lineWidthMm : widestMm),
    firstLayerWidthMm:
      input.firstLayerWidthMm ?? (study ? lineWidthMm : Math.max(firstLayerMm, footWidthMm, input.lineWidthMm ?? 0)),
    ownLayers,
  };
  if (!study) checkAgainstNozzle(settings, printer);
  else if (maxLayerMm > printer.maxLayerMm + SLACK_MM) {
    warnings.push(
      `Layers of up to ${rounded(maxLayerMm)} mm are too thick for the nozzle: good for a study, but not to print.`,
    );
  }
  if (layerMm < printer.minLayerMm - SLACK_MM) {
    warnings.push(
      `${rounded(layerMm)} mm layers are thinner than ${printer.name} lays well (${printer.minLayerMm} mm).`,
    );
  }
  return settings;
}
