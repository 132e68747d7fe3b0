import { InvalidArgumentError, Option, type Command } from 'commander';
import { AS_LOADED, FILLS, LAYERINGS, type VariantSpec } from '../../core/data/variant.ts';
import { addOutputOptions, addSettingsOptions } from '../job-options.ts';
import type { InputFlags } from '../open-input.ts';
import { copiesOption, givenTo, parseNumber, parseObject, PART_HELP } from '../options.ts';
import { faceClearOption } from '../search-options.ts';
import { withPool } from '../with-pool.ts';

const MAX_DEGREES = 3600;

const EXAMPLES = `
Examples:
  tiltwise slice part.stl --printer prusa-mk4 -o part.gcode     as loaded, like any slicer
  tiltwise slice part.stl --rx 180 --layering local             upside down: the time alone
  tiltwise slice part.stl --support none -o part.gcode          with a warning where it may sag
  tiltwise slice project.3mf -o plate.gcode                     a saved project, with its settings`;

function parseAngle(text: string): number {
  const degrees = parseNumber(text);
  if (Math.abs(degrees) > MAX_DEGREES) throw new InvalidArgumentError(`It must be within ±${MAX_DEGREES} degrees.`);
  return degrees;
}

async function slice(path: string, flags: InputFlags & VariantSpec, command: Command): Promise<void> {
  const given = givenTo(command);
  await withPool(1, async (pool) => {
    const opened = await (await import('../open-input.ts')).openInput([path], flags, given);
    return 'layout' in opened
      ? (await import('../plates/run-plate.ts')).slicePlate(pool, opened, flags, given)
      : (await import('../slice-part.ts')).slicePart(pool, opened, flags);
  });
}

export function register(program: Command): void {
  const command = program
    .command('slice')
    .description('slice and time one variant of a part, or a plate as it stands')
    .argument('<part>', PART_HELP)
    .option('--object <n|all>', 'one object of the file, from 1, or all as one body (each on its own)', (text) =>
      text === 'all' ? text : parseObject(text),
    )
    .addOption(copiesOption())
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
  command.action(slice);
}
