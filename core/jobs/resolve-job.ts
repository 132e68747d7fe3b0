import { InputError } from '../basics/errors.ts';
import { quoted } from '../basics/phrases.ts';
import { SURFACE_MODELS, type Job, type Preset, type Settings, type SettingsInput } from '../data/job.ts';
import { familyOf, type Material } from '../data/material.ts';
import type { Part } from '../data/part.ts';
import type { Printer, Speeds } from '../data/printer.ts';
import { SETTING_CHOICES, SETTING_LIMITS, type ChoiceSetting, type NumericSetting } from '../data/setting-limits.ts';
import { DEFAULT_STROKE_CORNER_DEG } from '../estimating/planners/trapezoid.ts';
import { surfaceNote } from '../estimating/surfaces/surface-planner.ts';
import { checkSequences } from '../gcode-writing/sequences.ts';
import { resolveLayers } from './resolve-layers.ts';

interface JobContext {
  printer: Printer;
  material: Material;
  preset: Preset;
  part?: Part;
}

/** A material still prints this far under its usual temperature. */
const NOZZLE_SLACK_C = 5;

function checkRanges(input: SettingsInput): void {
  for (const [key, { flag, unit, min, max, whole }] of Object.entries(SETTING_LIMITS)) {
    const value = input[key as NumericSetting];
    if (value === undefined) continue;
    if (Number.isFinite(value) && value >= min && value <= max && (!whole || Number.isInteger(value))) continue;
    const range = `from ${min} to ${max} ${unit}`.trim();
    throw new InputError(`${flag} must be ${whole ? 'a whole number ' : ''}${range}, not ${value}.`);
  }
  for (const [key, choices] of Object.entries<readonly string[]>(SETTING_CHOICES)) {
    const value = input[key as ChoiceSetting];
    if (value !== undefined && !choices.includes(value)) {
      throw new InputError(`--${key} must be one of ${choices.join(', ')}, not ${quoted(String(value))}.`);
    }
  }
}

function resolveSpeeds(input: SettingsInput, own: Speeds, study: boolean): Speeds {
  const speeds = { ...own };
  const allMmS = input.speedMmS ?? (study ? own.innerWall : undefined);
  if (allMmS !== undefined) for (const key of Object.keys(speeds) as (keyof Speeds)[]) speeds[key] = allMmS;
  speeds.firstLayer = input.firstLayerSpeedMmS ?? (study ? speeds.firstLayer : own.firstLayer);
  speeds.travel = input.travelSpeedMmS ?? own.travel;
  return speeds;
}

/** The material as this printer runs it. */
export function fitMaterial({ printer, material }: Pick<Job, 'printer' | 'material'>, warnings: string[]): Material {
  const fitted = { ...material, ...printer.materials[familyOf(material.type) ?? ''], ...material.chosen };
  const { maxNozzleC = Infinity, maxBedC = Infinity } = printer;
  const nozzleC = Math.max(fitted.firstLayerNozzleC, fitted.nozzleC);
  if (nozzleC > maxNozzleC + NOZZLE_SLACK_C) {
    throw new InputError(
      `${material.name} needs ${nozzleC} °C, but the nozzle of ${printer.name} stops at ${maxNozzleC} °C. Choose another --material.`,
    );
  }
  if (nozzleC > maxNozzleC) {
    warnings.push(
      `${material.name} prefers ${nozzleC} °C, but the nozzle of ${printer.name} stops at ${maxNozzleC} °C.`,
    );
  }
  const bedC = Math.max(fitted.firstLayerBedC, fitted.bedC);
  if (bedC > maxBedC && maxBedC > 0) {
    warnings.push(`${material.name} prefers a bed at ${bedC} °C, but that of ${printer.name} stops at ${maxBedC} °C.`);
  }
  return {
    ...fitted,
    firstLayerNozzleC: Math.min(fitted.firstLayerNozzleC, maxNozzleC),
    nozzleC: Math.min(fitted.nozzleC, maxNozzleC),
    firstLayerBedC: Math.min(fitted.firstLayerBedC, maxBedC),
    bedC: Math.min(fitted.bedC, maxBedC),
  };
}

/** Fills in what the user left out, from the preset, printer, material and part, and refuses what cannot be printed. */
export function resolveJob(input: SettingsInput, context: JobContext): { job: Job; warnings: string[] } {
  checkRanges(input);
  const { printer, part } = context;
  const study = context.preset === 'paper';
  const warnings: string[] = [];
  const material = fitMaterial(context, warnings);
  const settings: Settings = {
    ...resolveLayers(input, { printer, study, ownTopsMm: part?.layerTopsMm }, warnings),
    walls: input.walls ?? printer.process.walls ?? 2,
    skinMm: input.skinMm ?? printer.process.skinMm ?? 0.8,
    infillPercent: input.infillPercent ?? (study ? 100 : (printer.process.infillPercent ?? 20)),
    support: input.support ?? (study ? 'none' : 'auto'),
    brim: input.brim ?? (study ? 'none' : 'auto'),
    seam: input.seam ?? (study ? 'nearest' : 'aligned'),
    elephantFootMm: input.elephantFootMm ?? (study ? 0 : printer.elephantFootMm),
    ...(input.overhangDeg !== undefined && { overhangDeg: input.overhangDeg }),
    ...(input.maxBridgeMm !== undefined && { maxBridgeMm: input.maxBridgeMm }),
    speedsMmS: resolveSpeeds(input, printer.speedsMmS, study),
    minLayerSeconds: input.minLayerSeconds ?? (study ? 0 : material.minLayerSeconds),
    ...(input.maxCuspMm !== undefined && { maxCuspMm: input.maxCuspMm }),
    model: input.model ?? (study ? 'constant' : 'firmware'),
    strokeCornerDeg: input.strokeCornerDeg ?? DEFAULT_STROKE_CORNER_DEG,
    study,
  };
  const note = SURFACE_MODELS.some((model) => model === settings.model) && surfaceNote(printer);
  if (note) warnings.push(note);
  const job = { printer, material, settings };
  checkSequences(job);
  return { job, warnings };
}
