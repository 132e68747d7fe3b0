import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Part, Vec3 } from '../core/data/part.ts';
import { FILLS, OBJECTIVES, type Fill, type Objective, type SearchOptions } from '../core/data/variant.ts';
import type { JobFlags } from './job-options.ts';
import { parseNumber, wholeNumber } from './options.ts';

const MAX_THREADS = 256;

export interface SearchFlags extends JobFlags {
  exhaustive?: boolean;
  pareto?: boolean;
  threads?: number;
  rank: Objective;
  maxTime?: number;
  maxFilament?: number;
  maxSupport?: number;
  maxError?: number;
  faceDown?: Vec3;
  faceClear?: Vec3[];
  allowWorse?: boolean;
  load?: Vec3;
  fill?: Fill;
}

function parseCap(text: string): number {
  const value = parseNumber(text);
  if (value < 0) throw new InvalidArgumentError('It cannot be negative.');
  return value;
}

/** Seconds, from "5400", "90m" or "1 h 30 min". */
export function parseDuration(text: string): number {
  if (!/[hms]/i.test(text)) return parseCap(text);
  const parts = /^(?:([\d.,]+)h)?(?:([\d.,]+)m(?:in)?)?(?:([\d.,]+)s)?$/i.exec(text.replace(/\s/g, ''));
  if (!parts) throw new InvalidArgumentError('It must be seconds, or a time such as 90m or 1h30m.');
  return parts.slice(1).reduce((total, part = '0') => 60 * total + parseNumber(part), 0);
}

function parsePoint(text: string): Vec3 {
  const coordinates = text.split(',');
  if (coordinates.length !== 3) throw new InvalidArgumentError('It must be three numbers, as in 0,0,-1.');
  return coordinates.map(parseNumber) as Vec3;
}

/** A unit vector, from "0,0,-1" or "-z". */
export function parseDirection(text: string): Vec3 {
  const axis = /^([+-]?)([xyz])$/.exec(text.toLowerCase());
  if (axis) return [...'xyz'].map((name) => (name === axis[2] ? Number(`${axis[1]}1`) : 0)) as Vec3;
  const vector = parsePoint(text);
  const length = Math.hypot(...vector);
  if (length === 0) throw new InvalidArgumentError('A direction cannot be 0,0,0.');
  return vector.map((component) => component / length) as Vec3;
}

export function faceClearOption(): Option {
  return new Option('--face-clear <x,y,z>', 'the face at this point must look good; may be repeated').argParser(
    (text, earlier: Vec3[] = []) => [...earlier, parsePoint(text)],
  );
}

/** The same, with the faces that must look good marked on its part. */
export function withFineFaces<T extends { part: Part }>(opened: T, fineFacesMm: Vec3[] | undefined): T {
  return fineFacesMm ? { ...opened, part: { ...opened.part, fineFacesMm } } : opened;
}

export function addSearchOptions(command: Command): void {
  command
    .optionsGroup('Search:')
    .option('--exhaustive', 'evaluate and list every variant of the preset')
    .option('--pareto', 'evaluate every pose, and mark the best trades of time, support and error')
    .addOption(new Option('--rank <measure>', 'what to make least').choices(OBJECTIVES).default('time'))
    .option('--allow-worse', 'rank by that measure alone, even if the winner makes a worse part')
    .addOption(new Option('--fill <pattern>', 'try only this fill (zigzag and contour)').choices(FILLS))
    .option('--max-time <time>', 'rule out longer builds: seconds, or as in 90m or 1h30m', parseDuration)
    .option('--max-filament <mm>', 'rule out builds that use more filament', parseCap)
    .option('--max-support <mm³>', 'rule out builds with more support', parseCap)
    .option('--max-error <mm³>', 'rule out builds with more volumetric error', parseCap)
    .option('--face-down <x,y,z>', 'lay the face with this outward normal on the bed; also -z, +x, …', parseDirection)
    .addOption(faceClearOption())
    .option('--load <x,y,z>', 'keep a load in this direction along the layers; also x, y or z', parseDirection)
    .option('--threads <n>', 'worker threads (one for each core)', wholeNumber(1, MAX_THREADS));
}

export function searchOptionsOf(flags: SearchFlags): SearchOptions {
  const caps = { time: flags.maxTime, filament: flags.maxFilament, support: flags.maxSupport, error: flags.maxError };
  return {
    preset: flags.preset,
    exhaustive: flags.exhaustive ?? false,
    everyPose: flags.pareto ?? false,
    rankBy: flags.rank,
    caps: Object.fromEntries(Object.entries(caps).filter(([, cap]) => cap !== undefined)),
    faceDown: flags.faceDown,
    allowWorse: flags.allowWorse,
    load: flags.load,
    fill: flags.fill,
  };
}
