import { basename } from 'node:path';
import type { Command } from 'commander';
import { errorAt } from '../../core/basics/errors.ts';
import { formatDuration } from '../../core/basics/format.ts';
import { counted } from '../../core/basics/phrases.ts';
import type { Printer } from '../../core/data/printer.ts';
import { retime, type Retimed } from '../../core/estimating/retime.ts';
import { readInputFile, writeFileAtomic } from '../../native-workers/storage/files.ts';
import { resolvePrinter } from '../../native-workers/storage/printer-store.ts';
import { examples } from '../examples.ts';
import { printerOption } from '../options.ts';
import { print, warn } from '../output.ts';

async function retimeFile(path: string, printer: Printer): Promise<Retimed> {
  const bytes = await readInputFile(path);
  try {
    return retime(bytes, printer);
  } catch (error) {
    throw errorAt(basename(path), error);
  }
}

async function run(path: string, flags: { printer?: string }): Promise<void> {
  const printer = await resolvePrinter(flags.printer);
  const { seconds, timeLines, pieces, warnings } = await retimeFile(path, printer);
  if (timeLines > 0) await writeFileAtomic(path, pieces);
  if (!flags.printer) warn(`It was timed for ${printer.name}. Choose your own with --printer.`);
  warn(...warnings);
  // Not an error: a slicer fails its whole export when a post-processing script does.
  const outcome = timeLines > 0 ? `${counted(timeLines, 'line')} rewritten` : 'it states no time, so it is unchanged';
  print(`${basename(path)}: ${formatDuration(seconds)} on ${printer.name}; ${outcome}.`);
}

export function register(program: Command): void {
  program
    .command('retime')
    .description("put the planner's times in a slicer's G-code, in place; works as a post-processing script")
    .argument('<file>', 'plain G-code from another slicer')
    .addOption(printerOption())
    .addHelpText('after', examples('retime part.gcode --printer prusa-mk4'))
    .action(run);
}
