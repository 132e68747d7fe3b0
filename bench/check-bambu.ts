// Imports Bambu Studio's and OrcaSlicer's own files, and compares the .gcode.3mf that Tiltwise then writes with theirs.
// Usage: npx tsx bench/check-bambu.ts ../shared   (needs a build)
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { scratch, tiltwise } from './programs.ts';

type Package = Record<string, Uint8Array>;

const shared = process.argv[2] ?? '../shared';
const SOURCES = [
  'sliced-files/reference.gcode.3mf',
  'sliced-files/test-cube-petgcf.gcode.3mf',
  'parts/odd/bambu-project.3mf',
];
const PART = 'resources/samples/mushroom.stl';
const GCODE = 'Metadata/plate_1.gcode';
/** For the slicer's own window, and for skipping objects or changing filament in mid-print. */
const NOT_WRITTEN = /no_light|top_1|pick_1|cut_information|filament_sequence/;

process.env.TILTWISE_CONFIG_DIR = scratch('bambu-config');
const open = (path: string): Package => unzipSync(readFileSync(path));
const sliced = SOURCES.slice(0, 2).map((source) => open(join(shared, source)));

/** The names of an entry's elements, attributes and keys. */
function namesIn(entries: Package, path: string): string[] {
  const text = strFromU8(entries[path]);
  if (text.startsWith('{')) return Object.keys(JSON.parse(text) as object);
  return text.match(/<\w+|\b\w+(?==")|(?<=(key|Type|Extension)=")[^"]+/g) ?? [];
}

function compareEntries(ours: Package, theirs: Package): void {
  assert.deepEqual(
    Object.keys(ours).sort(),
    Object.keys(sliced[0])
      .filter((path) => !NOT_WRITTEN.test(path))
      .sort(),
  );
  assert.equal(strFromU8(ours[`${GCODE}.md5`]), createHash('md5').update(ours[GCODE]).digest('hex').toUpperCase());
  for (const path of Object.keys(ours).filter((name) => name.endsWith('.png')))
    assert.deepEqual(ours[path].subarray(0, 26), sliced[0][path].subarray(0, 26), `the size and depth of ${path}`);
  const project = 'Metadata/project_settings.config';
  const lost = namesIn(theirs, project).filter((key) => !namesIn(ours, project).includes(key));
  assert.deepEqual(
    lost.filter((key) => !/^print_?host|^inherits$/.test(key)),
    [],
  );
  for (const path of Object.keys(ours).filter((name) => /\.(xml|rels|config|json)$/.test(name) && name !== project)) {
    const own = namesIn(ours, path);
    const [first, second] = sliced.map((entries) => namesIn(entries, path));
    assert.deepEqual(
      own.filter((name) => !first.includes(name) && !second.includes(name)),
      [],
      `names of our own in ${path}`,
    );
    const missing = new Set(first.filter((name) => second.includes(name) && !own.includes(name)));
    if (missing.size > 0) console.log(`  ${path} lacks ${[...missing].join(', ')}`);
  }
}

/** Up to the start code's last command. Ours differs only where it names the part's place. */
function startCommands(gcode: string): string[] {
  const code = gcode.slice(gcode.indexOf('\n;===== machine:'));
  const lines = code.slice(0, code.indexOf('\n', code.indexOf('turn off chamber fan'))).split('\n');
  return lines.map((line) => line.replace(/;.*/, '').trim()).filter((line) => line && !/^(M73 P|G29 A)/.test(line));
}

function compareStart(ours: Package, theirs: Package): void {
  const [own, other] = [ours, theirs].map((entries) => startCommands(strFromU8(entries[GCODE])));
  const rounded = (line: string): string =>
    line.replace(/F([\d.]+)/, (_, feed: string) => `F${Math.round(Number(feed))}`);
  assert.ok(other.length > 150);
  assert.deepEqual(own.map(rounded), other.map(rounded));
  console.log(`  ${own.length} commands of start code are the slicer's own`);
}

for (const source of SOURCES) {
  console.log(source);
  const [path, out] = [join(shared, source), scratch('part.gcode.3mf')];
  const { id } = tiltwise<{ id: string }>('printers', 'import', path, '--replace');
  const [material] = tiltwise<string[]>('filaments', 'import', path, '--replace');
  const { seconds } = tiltwise<{ seconds: number }>('slice', PART, '--printer', id, '--material', material, '-o', out);
  const estimate = tiltwise<{ seconds: number }>('estimate', out, '--printer', id);
  assert.ok(
    Math.abs(estimate.seconds - seconds) < 0.1,
    `${estimate.seconds} s from the file, and ${seconds} s in the table`,
  );
  const [ours, theirs] = [open(out), open(path)];
  compareEntries(ours, theirs);
  if (GCODE in theirs) compareStart(ours, theirs);
}
