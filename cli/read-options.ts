// The flags that say how a part's file is read.
import { Option, type Command } from 'commander';
import type { ReadOptions } from '../core/data/part.ts';
import { UNITS, type Unit } from '../core/data/units.ts';

export interface ReadFlags {
  units?: Unit;
}

export function addReadOptions(command: Command): Command {
  return command.addOption(new Option('--units <unit>', "the unit of the file's numbers").choices(UNITS));
}

export function readOptionsOf({ units }: ReadFlags): ReadOptions {
  return { units };
}
