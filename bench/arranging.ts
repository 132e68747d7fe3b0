// Times the arranging of real parts, as they lie in their files: npx tsx bench/arranging.ts ../shared
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { arrange } from '../core/arranging/arrange.ts';
import { clashesOf } from '../core/arranging/clashes.ts';
import type { Item } from '../core/arranging/packer.ts';
import type { Bed } from '../core/data/printer.ts';
import { readPart } from '../core/reading/read-part.ts';
import { shadowOf } from '../core/reading/shadow.ts';

const BED: Bed = { x: 250, y: 210, z: 220, shape: 'rectangle', origin: 'corner', excludedMm: [[0, 0, 250, 6]] };
/** A rough rate of printing, for the cost of a plate. */
const MM3_PER_SECOND = 6;

const shared = process.argv[2] ?? '../shared';
const paths = ['parts', 'parts/support-free'].flatMap((folder) =>
  readdirSync(join(shared, folder))
    .filter((name) => name.endsWith('.stl'))
    .sort()
    .map((name) => join(shared, folder, name)),
);
const all = paths.map((path): Item => {
  const { mesh, sizeMm, volumeMm3 } = readPart(path, readFileSync(path));
  const seconds = volumeMm3 / MM3_PER_SECOND;
  return { outline: shadowOf(mesh), gapMm: 3, turnsDeg: [0, 90, 180, 270], heightMm: sizeMm[2], seconds };
});

const cases = {
  '20 different': all.slice(-20),
  [`${all.length} different`]: all,
  '100 knobs': Array<Item>(100).fill(all[paths.findIndex((path) => path.includes('knob'))]),
  '256 mixed': Array.from({ length: 256 }, (_, i) => all[i % all.length]),
};
for (const [name, items] of Object.entries(cases)) {
  const before = process.cpuUsage();
  const { spots, plates } = arrange(items, BED);
  const { user, system } = process.cpuUsage(before);
  const placed = items.map((item, i) => ({ ...item, ...(spots[i] ?? assert.fail(`${name}: no spot`)) }));
  assert.deepEqual(clashesOf(placed, BED), []);
  console.log(
    `${name}: ${Math.round((user + system) / 1000)} ms of CPU, plates of ${plates.map(({ length }) => length).join(', ')}`,
  );
}
