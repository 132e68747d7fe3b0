// The flags that say how a part's file is read.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { LIMITS } from '../core/basics/limits.ts';
import type { ReadOptions } from '../core/data/part.ts';
import { isScale, SCALE_RANGE } from '../core/data/reshape.ts';
import { UNITS, type Unit } from '../core/data/units.ts';
import { parseNumber, wholeNumber } from './options.ts';

export interface ReadFlags {
  units?: Unit;
  scale?: number;
  plate?: number;
}

function parseScale(text: string): number {
  const percent = parseNumber(text.replace(/%\s*$/, ''));
  if (!isScale(percent)) throw new InvalidArgumentError(`It must be ${SCALE_RANGE}.`);
  return percent;
}

export function addReadOptions(command: Command): Command {
  return command
    .addOption(new Option('--units <unit>', "the unit of the file's numbers").choices(UNITS))
    .option('--scale <percent>', 'make the part larger or smaller (100)', parseScale)
    .option('--plate <n>', "one plate of a slicer's project, from 1 (the first)", wholeNumber(1, LIMITS.instances));
}

export function readOptionsOf({ units, scale, plate }: ReadFlags): ReadOptions {
  return { units, scalePercent: scale, plate };
}
