import { stat } from 'node:fs/promises';
import { Option, type Command } from 'commander';
import { InputError } from '../../core/basics/errors.ts';
import type { BatchFlags } from '../batch/run-batch.ts';
import { addOutputOptions, addSettingsOptions } from '../job-options.ts';
import type { InputFlags } from '../open-input.ts';
import { copiesOption, givenTo, parseObject, PART_HELP } from '../options.ts';
import { addSearchOptions } from '../search-options.ts';
import { withPool } from '../with-pool.ts';

const EXAMPLES = `
Examples:
  tiltwise optimise part.stl --printer prusa-mk4 -o part.gcode  write the winner
  tiltwise optimise part.stl -o posed.3mf                       hand its pose to your own slicer
  tiltwise optimise hook.stl --load z --fill gyroid             keep a load along the layers
  tiltwise optimise lid.stl --face-clear 20,15,8                keep the face at that point fine
  tiltwise optimise a.stl b.stl --together --copies 4           eight objects on one plate
  tiltwise optimise parts/ --out-dir out                        a folder of parts, with a summary`;

type OptimiseFlags = Omit<BatchFlags, 'object'> & Omit<InputFlags, 'object'> & { object?: number | 'each' | 'all' };

async function optimise(paths: string[], { object, ...flags }: OptimiseFlags, command: Command): Promise<void> {
  const { outDir, summary, threads, together } = flags;
  if (outDir !== undefined) {
    const batch = { ...flags, object: object === 'all' ? undefined : object };
    return withPool(threads, async (pool) =>
      (await import('../batch/run-batch.ts')).runBatch(pool, paths, outDir, batch),
    );
  }
  if (paths.length > 1 && !together) {
    throw new InputError(`Several parts (${paths[0]}, ${paths[1]}) need --out-dir, or --together for one plate.`);
  }
  const stats = await stat(paths[0]).catch(() => undefined);
  if (stats?.isDirectory() && !together) {
    throw new InputError(`${paths[0]} is a folder. To optimise its parts, add --out-dir, or --together for one plate.`);
  }
  if (object === 'each') throw new InputError('--object each needs --out-dir.');
  if (summary) throw new InputError('--summary needs --out-dir.');
  const given = givenTo(command);
  return withPool(threads, async (pool) => {
    const opened = await (await import('../open-input.ts')).openInput(paths, { ...flags, object }, given);
    return 'layout' in opened
      ? (await import('../plates/run-plate.ts')).optimisePlate(pool, opened, flags, given)
      : (await import('../optimise-part.ts')).optimisePart(pool, opened, flags);
  });
}

export function register(program: Command): void {
  const command = program
    .command('optimise')
    .alias('optimize')
    .description('find the pose, fill and layering that print a good part fastest')
    .argument('<part...>', `${PART_HELP}; with --together or --out-dir, any number of files and folders`)
    .option('--object <n|each|all>', 'one object of the file, from 1, each in turn, or all as one body', (text) =>
      text === 'each' || text === 'all' ? text : parseObject(text),
    )
    .addOption(new Option('--together', 'print all the parts on one plate, or more if need be').conflicts('outDir'))
    .addOption(copiesOption().conflicts('outDir'));
  addSettingsOptions(command);
  addSearchOptions(command);
  addOutputOptions(command);
  command
    .addOption(
      new Option('--out-dir <folder>', 'write each winner and a summary here; skips finished parts').conflicts(
        'output',
      ),
    )
    .addOption(new Option('--summary <format>', "the summary's format (csv)").choices(['csv', 'jsonl']))
    .addHelpText('after', EXAMPLES)
    .action(optimise);
}
