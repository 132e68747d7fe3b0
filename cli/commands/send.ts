import { basename } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/basics/errors.ts';
import type { SendOptions } from '../../core/data/print-host.ts';
import { printableFile, sendFile } from '../../native-workers/hosts/send.ts';
import { readInputFile } from '../../native-workers/storage/files.ts';
import { findPrinter } from '../../native-workers/storage/printer-store.ts';
import { examples } from '../examples.ts';
import { addHostOptions, addressOf, connect, type HostFlags } from '../host-options.ts';
import { jsonOption } from '../options.ts';
import { print, printJson } from '../output.ts';

interface SendFlags extends HostFlags, SendOptions {
  to?: string;
  printer?: string;
  name?: string;
  json?: boolean;
}

async function run(path: string, flags: SendFlags): Promise<void> {
  if (flags.to === undefined && flags.printer === undefined) {
    throw new InputError('Say where to send it: --to URL, or a --printer whose host is saved.');
  }
  const file = printableFile({ name: flags.name ?? basename(path), bytes: await readInputFile(path) });
  const host = await connect(flags.to ?? (await addressOf(await findPrinter(flags.printer))), flags);
  const result = await sendFile(host, file, flags);
  const { outcome, message } = result;
  if (flags.json) printJson(result);
  if (outcome === 'exists') throw new InputError(`${message} Give another --name, or --replace it.`);
  if (flags.start && outcome !== 'started') throw new InputError(message);
  if (!flags.json) print(message);
}

export function register(program: Command): void {
  const send = program
    .command('send')
    .description('upload G-code to Moonraker, OctoPrint or PrusaLink')
    .argument('<file>', 'plain or binary G-code')
    .option('--to <url>', "the host's address")
    .option('--printer <name|file>', 'without --to: send it to the host saved for this printer')
    .option('--start', 'start printing it; clear the bed first')
    .option('--name <name>', 'what to call it on the host')
    .option('--replace', 'replace a file of the same name');
  addHostOptions(send)
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples('send part.gcode --to http://voron.local', 'send part.gcode --to 192.168.1.20 --key - --start'),
    )
    .action(run);
}
