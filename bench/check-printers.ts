// The printer importers against files that others wrote: Klipper configurations whose limits are known, and every
// printer in PrusaSlicer's vendor bundles, if it is installed.
// Usage: npx tsx bench/check-printers.ts SHARED [PRUSASLICER_PROFILES]
import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../core/basics/errors.ts';
import type { Printer } from '../core/data/printer.ts';
import type { ImportSource } from '../core/importing/import-printer.ts';
import { presetsIn } from '../core/importing/presets.ts';
import { trialJob } from '../core/jobs/trial-job.ts';
import { parsePrinter } from '../core/profiles/printer-schema.ts';
import { draftPrinter } from '../native-workers/service/printer-service-import.ts';
import { readText } from '../native-workers/storage/named-files.ts';
import { readIncludeFromDisk } from '../native-workers/storage/printer-includes.ts';
import { resolvePrinter } from '../native-workers/storage/printer-store.ts';

/** The rest are resin printers, or have start code that needs what only PrusaSlicer knows. */
const LEAST_VENDOR_SHARE = 0.97;

const [shared, vendorFolder = '/usr/share/PrusaSlicer/profiles'] = process.argv.slice(2);

function filesIn(folder: string, ending: string): string[] {
  return readdirSync(folder).flatMap((name) => (name.endsWith(ending) ? join(folder, name) : []));
}

async function importUsable(source: ImportSource): Promise<Printer & { failures: string[] }> {
  const { file, warnings } = await draftPrinter(source, {});
  return { ...trialJob(parsePrinter(file)).printer, failures: warnings.filter((text) => text.startsWith('A trial')) };
}

async function checkKlipper(): Promise<void> {
  const paths = filesIn(join(shared, 'firmware-times/printers'), '.printer.cfg');
  assert.notEqual(paths.length, 0);
  for (const path of paths) {
    const main = { name: path, text: await readText(path) };
    const { bed, motion, failures } = await importUsable({ main, readInclude: readIncludeFromDisk });
    assert.deepEqual(failures, []);
    const known = await resolvePrinter(path.replace(/printer\.cfg$/, 'json'));
    assert.deepEqual({ bed, motion }, { bed: known.bed, motion: known.motion });
    console.log(`${known.name}: the imported bed and limits are the known ones`);
  }
}

async function checkVendors(): Promise<void> {
  let [usable, all] = [0, 0];
  for (const path of filesIn(vendorFolder, '.ini')) {
    const presets = presetsIn({ name: path, text: await readText(path) }, 'ini');
    for (const main of presets.filter(({ kind, name }) => kind === 'printer' && !name.startsWith('*'))) {
      const { name } = main;
      all++;
      try {
        const { failures } = await importUsable({ main, library: () => Promise.resolve(presets) });
        if (failures.length === 0) usable++;
        else console.log(`${name}: ${failures.join(' ')}`);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        console.log(`refused ${name}: ${error.message}`);
      }
    }
  }
  console.log(`${usable} of ${all} vendor printers import, and pass a trial print`);
  assert.ok(usable / all >= LEAST_VENDOR_SHARE);
}

await checkKlipper();
if (existsSync(vendorFolder)) await checkVendors();
else console.log(`Vendor bundles skipped: there is no ${vendorFolder}`);
