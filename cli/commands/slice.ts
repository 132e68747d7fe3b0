import { InvalidArgumentError, Option, type Command } from 'commander';
import { AS_LOADED, FILLS, LAYERINGS } from '../../core/data/variant.ts';
import { addOutputOptions, addSettingsOptions } from '../job-options.ts';
import { objectOption, parseNumber, PART_HELP } from '../options.ts';
import { faceClearOption } from '../search-options.ts';
import type { SliceFlags } from '../slice-part.ts';
import { withPool } from '../with-pool.ts';

const MAX_DEGREES = 3600;

const EXAMPLES = `
Examples:
  tiltwise slice part.stl --printer prusa-mk4 -o part.gcode     as loaded, like any slicer
  tiltwise slice part.stl --rx 180 --layering local             upside down: the time alone
  tiltwise slice part.stl --support none -o part.gcode          with a warning where it may sag`;

function parseAngle(text: string): number {
  const degrees = parseNumber(text);
  if (Math.abs(degrees) > MAX_DEGREES) throw new InvalidArgumentError(`It must be within ±${MAX_DEGREES} degrees.`);
  return degrees;
}

export function register(program: Command): void {
  const command = program
    .command('slice')
    .description('slice and time one variant of a part')
    .argument('<part>', PART_HELP)
    .addOption(objectOption())
    .optionsGroup('Variant:')
    .option('--rx <degrees>', 'turn about X, first', parseAngle, AS_LOADED.rx)
    .option('--ry <degrees>', 'turn about Y, second', parseAngle, AS_LOADED.ry)
    .option('--rz <degrees>', 'turn about Z, last', parseAngle, AS_LOADED.rz)
    .addOption(new Option('--fill <pattern>', 'fill pattern').choices(FILLS).default(AS_LOADED.fill))
    .option('--slope <degrees>', "the first layer's lines, anticlockwise from X", parseAngle, AS_LOADED.slope)
    .addOption(new Option('--layering <rule>', 'layer thicknesses').choices(LAYERINGS).default(AS_LOADED.layering))
    .addOption(faceClearOption())
    .addHelpText('after', EXAMPLES);
  addSettingsOptions(command);
  addOutputOptions(command);
  command.action((path: string, flags: SliceFlags) =>
    withPool(1, async (pool) => (await import('../slice-part.ts')).slicePart(pool, path, flags)),
  );
}
