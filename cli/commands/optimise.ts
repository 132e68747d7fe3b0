import { stat } from 'node:fs/promises';
import { Option, type Command } from 'commander';
import { InputError } from '../../core/basics/errors.ts';
import type { BatchFlags } from '../batch/run-batch.ts';
import { addOutputOptions, addSettingsOptions } from '../job-options.ts';
import { parseObject, PART_HELP } from '../options.ts';
import { addSearchOptions } from '../search-options.ts';
import { withPool } from '../with-pool.ts';

const EXAMPLES = `
Examples:
  tiltwise optimise part.stl --printer prusa-mk4 -o part.gcode  write the winner
  tiltwise optimise part.stl -o posed.3mf                       hand its pose to your own slicer
  tiltwise optimise hook.stl --load z --fill gyroid             keep a load along the layers
  tiltwise optimise lid.stl --face-clear 20,15,8                keep the face at that point fine
  tiltwise optimise parts/ --out-dir out                        a folder of parts, with a summary`;

async function optimise(paths: string[], flags: BatchFlags): Promise<void> {
  const { outDir, object, summary, threads } = flags;
  if (outDir !== undefined) {
    return withPool(threads, async (pool) =>
      (await import('../batch/run-batch.ts')).runBatch(pool, paths, outDir, flags),
    );
  }
  if (paths.length > 1) throw new InputError(`Several parts (${paths[0]}, ${paths[1]}) need --out-dir.`);
  const stats = await stat(paths[0]).catch(() => undefined);
  if (stats?.isDirectory()) throw new InputError(`${paths[0]} is a folder. To optimise its parts, add --out-dir.`);
  if (object === 'each') throw new InputError('--object each needs --out-dir.');
  if (summary) throw new InputError('--summary needs --out-dir.');
  return withPool(threads, async (pool) =>
    (await import('../optimise-part.ts')).optimisePart(pool, paths[0], flags, object),
  );
}

export function register(program: Command): void {
  const command = program
    .command('optimise')
    .alias('optimize')
    .description('find the pose, fill and layering that print a good part fastest')
    .argument('<part...>', `${PART_HELP}; with --out-dir, any number of files and folders`)
    .option('--object <n|each>', 'one object of the file, from 1, or each in turn (all together)', (text) =>
      text === 'each' ? text : parseObject(text),
    );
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
