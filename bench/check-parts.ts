// Holds the readers to the listed size, volume and layers of every shared part: npx tsx bench/check-parts.ts ../shared
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { LoadedPart, ReadOptions } from '../core/data/part.ts';
import { openParts } from '../core/reading/open-parts.ts';
import { openPart, readPart } from '../core/reading/read-part.ts';
import { link, openEdges } from '../core/reading/repair/edges.ts';

interface Listed {
  file: string;
  size: number[];
  volumeMm3: number;
  triangles?: number;
  layers?: number;
}

/** The list gives four significant digits, and lengths over a millimetre to two decimals. */
const LISTED_SHARE = 0.0005;
const LISTED_MM = 0.0051;
/** These volumes are PrusaSlicer's after its own repair, which closes no holes and so is only approximate. */
const REPAIRED_SHARE = 0.015;
const REPAIRED = ['odd/open-teapot.stl', 'odd/open-flipped.stl'];

const POST = { size: [50, 50, 80], volumeMm3: 106950, layers: 160 };
const HOLE_AND_ISLAND = { size: [40, 30, 8], volumeMm3: 6894, layers: 40 };
const CONTOURS: Listed[] = [
  ...['', '-guide-column'].map((kind) => ({ file: `stepped-post${kind}.pts`, ...POST })),
  ...['', '-semicolons', '-unmarked'].map((kind) => ({ file: `hole-and-island${kind}.pts`, ...HOLE_AND_ISLAND })),
];

const PROJECTS: [file: string, options: ReadOptions, volumeMm3: number][] = [
  ['cura-blocker.3mf', {}, 8000],
  ['two-copies.3mf', { object: 0 }, 1000],
  ['two-copies.3mf', { object: 1 }, 1000],
  ['shared-mesh.3mf', {}, 1000],
  ['two-plates.3mf', {}, 8000],
  ['two-plates.3mf', { plate: 2 }, 8000],
  ['negative.3mf', {}, 6000],
  ['contour-units-row.csv', {}, 144],
];
/** The plate of each object, and how many parts they are copies of. */
const LAYOUTS: [file: string, plates: number[], parts: number][] = [
  ['faults/projects/two-copies.3mf', [1, 1], 1],
  ['faults/projects/two-plates.3mf', [1, 2], 1],
  ['parts/odd/instances.3mf', [1, 1, 1, 1, 1, 1], 1],
  ['parts/odd/bambu-project.3mf', [1], 1],
];

const shared = process.argv[2] ?? '../shared';

function read(folder: string, file: string): LoadedPart {
  return readPart(file, readFileSync(join(shared, folder, file)));
}

function check(folder: string, { file, size, volumeMm3, triangles, layers }: Listed): void {
  const part = read(folder, file);
  const volumeShare = part.volumeMm3 / volumeMm3 - 1;
  console.log(`${file.padEnd(34)} volume ${(100 * volumeShare).toFixed(3).padStart(6)} %`);
  assert.ok(Math.abs(volumeShare) <= (REPAIRED.includes(file) ? REPAIRED_SHARE : LISTED_SHARE), `${file}: volume`);
  size.forEach((lengthMm, axis) => {
    const allowedMm = lengthMm < 1 ? LISTED_SHARE * lengthMm : LISTED_MM;
    assert.ok(Math.abs(part.sizeMm[axis] - lengthMm) <= allowedMm, `${file}: size`);
  });
  assert.deepEqual([part.storedTriangles, part.layerTopsMm?.length], [triangles, layers], `${file}: count`);
  assert.equal(openEdges(link(part.mesh)).length, 0, `${file}: open edges`);
}

const meshes = JSON.parse(readFileSync(join(shared, 'parts/parts.json'), 'utf8')) as Listed[];
assert.notEqual(meshes.length, 0);
for (const listed of meshes) check('parts', listed);
for (const listed of CONTOURS) check('paper/pts', listed);
assert.throws(() => read('paper/pts', 'scan-cloud.pts'), /point cloud/);
assert.equal(read('parts', 'odd/metre-jaw.stl').suggestedUnits, 'm');
assert.equal(read('parts', 'odd/solid-header-inch.stl').suggestedUnits, 'in');
for (const [file, options, volumeMm3] of PROJECTS) {
  const part = await openPart(file, readFileSync(join(shared, 'faults/projects', file)), options);
  assert.ok(Math.abs(part.volumeMm3 - volumeMm3) < 0.01, `${file}: ${part.volumeMm3} mm³`);
}
for (const [file, plates, count] of LAYOUTS) {
  const { parts, objects } = await openParts(file, readFileSync(join(shared, file)));
  assert.deepEqual([objects.map(({ plate }) => plate), parts.length], [plates, count], file);
}
