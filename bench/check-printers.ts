// The printer importers against files that others wrote: Klipper configurations whose limits are known, and every
// printer in PrusaSlicer's vendor bundles, if it is installed.
// Usage: npx tsx bench/check-printers.ts SHARED [PRUSASLICER_PROFILES]
import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../core/basics/errors.ts';
import type { Printer } from '../core/data/printer.ts';
import { importPrinter } from '../core/importing/import-printer.ts';
import { trialJob } from '../core/jobs/trial-job.ts';
import { parsePrinter } from '../core/profiles/printer-schema.ts';
import { readIncludeFromDisk } from '../native-workers/storage/printer-includes.ts';
import { readPrinterText, resolvePrinter } from '../native-workers/storage/printer-store.ts';

/** The rest are resin printers, or have start code that needs what only PrusaSlicer knows. */
const LEAST_VENDOR_SHARE = 0.97;

const [shared, vendorFolder = '/usr/share/PrusaSlicer/profiles'] = process.argv.slice(2);

function filesIn(folder: string, ending: string): string[] {
  return readdirSync(folder).flatMap((name) => (name.endsWith(ending) ? join(folder, name) : []));
}

async function importUsable(path: string, text: string, name?: string): Promise<Printer> {
  const { file } = await importPrinter({ name: path, text }, readIncludeFromDisk, { name });
  return trialJob(parsePrinter(file)).printer;
}

async function checkKlipper(): Promise<void> {
  const paths = filesIn(join(shared, 'firmware-times/printers'), '.printer.cfg');
  assert.notEqual(paths.length, 0);
  for (const path of paths) {
    const { bed, motion } = await importUsable(path, await readPrinterText(path));
    const known = await resolvePrinter(path.replace(/printer\.cfg$/, 'json'));
    assert.deepEqual({ bed, motion }, { bed: known.bed, motion: known.motion });
    console.log(`${known.name}: the imported bed and limits are the known ones`);
  }
}

async function checkVendors(): Promise<void> {
  let [usable, all] = [0, 0];
  for (const path of filesIn(vendorFolder, '.ini')) {
    const text = await readPrinterText(path);
    for (const [, name] of text.matchAll(/^\[printer:([^*].*)\]/gm)) {
      all++;
      try {
        await importUsable(path, text, name);
        usable++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        console.log(`refused ${name}: ${error.message}`);
      }
    }
  }
  console.log(`${usable} of ${all} vendor printers import, with start and end code that can be filled`);
  assert.ok(usable / all >= LEAST_VENDOR_SHARE);
}

await checkKlipper();
if (existsSync(vendorFolder)) await checkVendors();
else console.log(`Vendor bundles skipped: there is no ${vendorFolder}`);
