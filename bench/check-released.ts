// Checks that all that each release offered is still offered, and that what it stored still opens whole.
// Usage: npx tsx bench/check-released.ts ../shared   (needs a build)
import { cpSync, chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRecord } from '../core/data/printer-file.ts';
import { preferencesFile } from '../native-workers/service/preferences.ts';
import { scratch, tiltwise, tiltwiseText } from './programs.ts';

const released = join(process.argv[2] ?? '../shared', 'released');
const PART = 'resources/samples/shelf-bracket.stl';
/** A release's own settings could choose another printer, and not every printer has untimed commands. */
const PRINTER = ['--printer', 'generic-marlin'];

interface Offered {
  names: string[];
  stored: Record<string, unknown>;
}

/** Every value by its path, as jq writes it. A list's items share one path. */
function leaves(value: unknown, path: string): [path: string, value: unknown][] {
  const own: [string, unknown] = [path, value];
  if (Array.isArray(value)) {
    return [own, ...value.flatMap((item) => leaves(item, `${path}[]`))];
  }
  if (!isRecord(value)) return [own];
  return [own, ...Object.entries(value).flatMap(([key, item]) => leaves(item, `${path}.${key}`))];
}

function flagNames(offered: string[]): string[] {
  const commands = new Set(offered.flatMap((name) => /^(.+) --[\w-]+$/.exec(name)?.[1] ?? []));
  return [...commands].flatMap((command) => {
    const help = tiltwiseText(...command.split(' '), '--help');
    return [...help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) => `${command} ${flag}`);
  });
}

function outputNames(release: string): string[] {
  const [gcode, outDir] = [scratch('part.gcode'), scratch(`${release}-batch`)];
  const outputs = {
    info: tiltwise('info', PART),
    slice: tiltwise('slice', PART, ...PRINTER, '-o', gcode),
    estimate: tiltwise('estimate', gcode, ...PRINTER),
    optimise: tiltwise('optimise', PART, ...PRINTER),
    batch: tiltwise('optimise', PART, ...PRINTER, '--out-dir', outDir),
  };
  const columns = readFileSync(join(outDir, 'summary.csv'), 'utf8').split('\r\n')[0].split(',');
  return [...leaves(outputs, '').map(([path]) => path), ...columns.map((column) => `summary ${column}`)];
}

async function storedValues(config: string, printerIds: string[]): Promise<Map<string, unknown>> {
  const exported = (id: string): unknown => JSON.parse(tiltwiseText('printers', 'export', id));
  const printers = Object.fromEntries(printerIds.map((id) => [id, exported(id)]));
  const { value: preferences } = await preferencesFile(config).load();
  // A release records the first item of each list.
  return new Map(leaves({ printers, preferences }, '').reverse());
}

async function faultsOf(release: string): Promise<string[]> {
  const { names, stored } = JSON.parse(readFileSync(join(released, release, 'offered.json'), 'utf8')) as Offered;
  const config = scratch(`${release}-config`);
  cpSync(join(released, release, 'config'), config, { recursive: true });
  for (const name of ['', ...readdirSync(config, { recursive: true, encoding: 'utf8' })]) {
    chmodSync(join(config, name), 0o700);
  }
  process.env.TILTWISE_CONFIG_DIR = config;

  const printerIds = tiltwise<{ id: string }[]>('printers', 'list').map(({ id }) => id);
  const present = new Set([...flagNames(names), ...outputNames(release), ...printerIds.map((id) => `printer ${id}`)]);
  const values = await storedValues(config, printerIds);
  console.log(`${release}: ${names.length} names and ${Object.keys(stored).length} stored values`);
  return [
    ...names.filter((name) => !present.has(name)).map((name) => `${name} is no longer offered`),
    ...Object.entries(stored)
      .map(([path, value]) => [path, JSON.stringify(value), JSON.stringify(values.get(path))])
      .filter(([, was, is]) => was !== is)
      .map(([path, was, is]) => `${path} was ${was}, and is now ${is}`),
  ];
}

const releases = readdirSync(released, { withFileTypes: true }).filter((entry) => entry.isDirectory());
if (releases.length === 0) throw new Error(`${released} holds no release.`);
for (const { name } of releases) {
  for (const fault of await faultsOf(name)) {
    console.log(`  ${fault}`);
    process.exitCode = 1;
  }
}
