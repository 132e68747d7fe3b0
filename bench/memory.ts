// Fifty searches in a row, as the app runs them: does memory stay level? Usage: tsx bench/memory.ts [PART...]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_SEARCH } from '../core/data/variant.ts';
import { Backend } from '../native-workers/service/service.ts';

const SEARCHES = 50;
const GROUP = 10;
/** Of the last ten searches over the second ten. The first ten fill the caches and size the heaps. */
const MOST_GROWTH = 1.2;

const config = (process.env.TILTWISE_CONFIG_DIR = mkdtempSync(join(tmpdir(), 'tiltwise-memory-')));
const backend = new Backend();
const service = backend.serviceFor({ emit: () => undefined, signal: new AbortController().signal });
const { samples, preferences } = await service.start();
const named = process.argv.slice(2).map((path) => backend.files.addPath(path));
const files = named.length > 0 ? named : samples;

/** Resident memory counts the workers' heaps and Clipper's as well. */
async function residentMbAfterSearch(round: number): Promise<number> {
  const part = await service.openPart(files[round % files.length].id, {});
  // New settings each time, so that no cache can answer.
  const settings = { infillPercent: 20 + round / 10 };
  const searchId = String(round);
  const options = { ...DEFAULT_SEARCH, everyPose: true };
  const { variants } = await service.search({ ...preferences, settings, searchId, partId: part.id, options });
  await service.inspect(searchId, variants[0]);
  await service.exportVariant(searchId, variants[0], 'gcode');
  return process.memoryUsage.rss() / 2 ** 20;
}

const meansMb: number[] = [];
for (let first = 0; first < SEARCHES; first += GROUP) {
  let totalMb = 0;
  for (let round = first; round < first + GROUP; round++) totalMb += await residentMbAfterSearch(round);
  meansMb.push(totalMb / GROUP);
  console.log(`searches ${first + 1} to ${first + GROUP}: ${(totalMb / GROUP).toFixed(0)} MiB resident`);
}
await backend.close();
rmSync(config, { recursive: true });

const growth = meansMb[meansMb.length - 1] / meansMb[1];
console.log(`last ten over second ten: ${growth.toFixed(2)} (at most ${MOST_GROWTH})`);
if (growth > MOST_GROWTH) process.exitCode = 1;
