// Flags and value parsers that several commands share.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { LIMITS } from '../core/basics/limits.ts';
import { parseNumber as typedNumber } from '../core/decoding/table.ts';

export const PART_HELP = 'an STL, 3MF, STEP, OBJ, PTS, IBL or CSV file';

/** Takes a decimal comma too. Unlike `parseFloat`, it refuses "0.2mm". */
export function parseNumber(text: string): number {
  const value = typedNumber(text.trim());
  if (value === undefined) throw new InvalidArgumentError('It must be a number.');
  return value;
}

export function parsePositive(text: string): number {
  const value = parseNumber(text);
  if (value <= 0) throw new InvalidArgumentError('It must be above zero.');
  return value;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function jsonOption(): Option {
  return new Option('--json', 'print one JSON value and nothing else');
}

export function printerOption(): Option {
  return new Option('--printer <name|file>', 'a name from "tiltwise printers", or a printer file (.json)');
}

export function materialOption(): Option {
  return new Option('--material <name>', 'pla, petg, abs, asa, tpu, or a name from "tiltwise filaments"').default(
    'pla',
  );
}

export const parseObject = wholeNumber(1, LIMITS.instances);

export function objectOption(): Option {
  return new Option('--object <n>', 'one object of the file, from 1 (all together)').argParser(parseObject);
}

export function copiesOption(): Option {
  return new Option('--copies <n>', 'print this many of each object, on one plate or more').argParser(
    wholeNumber(1, LIMITS.plateObjects),
  );
}

/** Whether the user gave a flag, and it does not merely hold its default. */
export type Given = (key: string) => boolean;

export function givenTo(command: Command): Given {
  return (key) => command.getOptionValueSource(key) === 'cli';
}
