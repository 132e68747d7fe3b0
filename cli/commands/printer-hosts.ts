// The commands under `printers` that talk to a print host.
import type { Command } from 'commander';
import { InputError } from '../../core/basics/errors.ts';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import { counted } from '../../core/basics/phrases.ts';
import { clockSeconds, type LearnReport } from '../../core/data/clock-time.ts';
import { HOST_NAMES } from '../../core/data/print-host.ts';
import { parseAddress } from '../../native-workers/hosts/address.ts';
import { forgetHost, forgetKey, listAddresses, saveAddress } from '../../native-workers/storage/host-store.ts';
import { findPrinter, type StoredPrinter } from '../../native-workers/storage/printer-store.ts';
import { examples } from '../examples.ts';
import { addHostOptions, addressOf, connect, type HostFlags } from '../host-options.ts';
import { jsonOption, printerOption } from '../options.ts';
import { formatTable, note, print, printJson, warn } from '../output.ts';
import { withProgress } from '../progress.ts';

interface Flags extends HostFlags {
  printer?: string;
  json?: boolean;
}

/** With no --printer, it is the only one that has a host, or that has this host. */
async function printerFor(url: string | undefined, flags: Flags): Promise<StoredPrinter> {
  if (flags.printer !== undefined) return findPrinter(flags.printer);
  const wanted = url === undefined ? undefined : parseAddress(url);
  const saved = (await listAddresses()).filter(({ address }) => address === (wanted ?? address));
  if (saved.length === 1) return findPrinter(saved[0].printerId);
  throw new InputError(
    `Say which printer it is with --printer${url ? '' : ", and the first time, its host's address"}.`,
  );
}

async function forget(url: string | undefined, flags: Flags): Promise<void> {
  if (url === undefined && flags.printer === undefined)
    throw new InputError('--forget needs an address or a --printer.');
  if (url !== undefined) await forgetKey(parseAddress(url));
  if (flags.printer !== undefined) await forgetHost(await findPrinter(flags.printer));
  note('Forgotten.');
}

async function setHost(url: string | undefined, flags: Flags & { forget?: boolean }): Promise<void> {
  if (flags.forget) return forget(url, flags);
  const stored = url === undefined || flags.printer !== undefined ? await printerFor(url, flags) : undefined;
  const { info } = await connect(url ?? (await addressOf(stored!)), flags);
  if (stored) await saveAddress(stored, info.address);
  if (flags.json) return printJson({ ...info, printer: stored?.id });
  const name = `${HOST_NAMES[info.kind]} ${info.version}`.trim();
  print(`${name} answers at ${info.address}${stored ? `, and is the host of ${stored.printer.name}` : ''}.`);
}

function printReport({ jobs, correction, errorBeforePercent, errorAfterPercent }: LearnReport): void {
  const rows = jobs.map((job) => [
    job.name,
    ...[job.plannerSeconds, clockSeconds(job.plannerSeconds, correction), job.clockSeconds].map(formatDuration),
    job.outlier ? 'ignored' : '',
  ]);
  const summary = [
    ['Fitted to', counted(jobs.filter(({ outlier }) => !outlier).length, 'job')],
    ['Preparation', formatDuration(correction.preparationSeconds)],
    ['Factor', `${formatNumber(correction.factor, 3)} × the planner's time`],
    ['Error before', `${formatNumber(errorBeforePercent, 1)} % (median)`],
    ['Error after', `${formatNumber(errorAfterPercent, 1)} % (median, each job left out of the fit that predicts it)`],
  ];
  print(`${formatTable([['Job', 'Planner', 'Fitted', 'Took'], ...rows], 'lrrr')}\n\n${formatTable(summary)}`);
}

async function learn(url: string | undefined, flags: Flags): Promise<void> {
  const { learnFrom, MAX_JOBS } = await import('../../native-workers/hosts/learn.ts');
  const stored = await printerFor(url, flags);
  const host = await connect(url ?? (await addressOf(stored)), flags);
  const report = await withProgress('Timing', (onProgress) =>
    learnFrom(host, stored, (timed, stage) => onProgress?.({ stage, fraction: timed / MAX_JOBS })),
  );
  warn(...report.warnings);
  if (flags.json) return printJson({ printer: stored.id, ...report });
  printReport(report);
  note(
    report.saved
      ? `Saved. --printer ${stored.id} now also shows the time by the clock.`
      : 'The fit predicts no better than before, so it was not saved.',
  );
}

/** `printers` must be registered first. */
export function register(program: Command): void {
  const printers = program.commands.find((command) => command.name() === 'printers')!;
  const command = (name: string, description: string): Command =>
    addHostOptions(
      printers
        .command(name)
        .description(description)
        .argument('[url]', "the host's address (the one saved for the printer)")
        .addOption(printerOption()),
    ).addOption(jsonOption());
  command('host', 'test a print host, and save it for a printer')
    .option('--forget', "forget the address's key, or the printer's host and all that was learnt from it")
    .addHelpText('after', examples('printers host http://mk4.local --printer prusa-mk4 --key -'))
    .action(setHost);
  command('learn', 'fit the time by the clock to the jobs that Moonraker or OctoPrint has finished')
    .addHelpText('after', examples('printers learn http://octopi.local --printer ender-3 --key -', 'printers learn'))
    .action(learn);
}
