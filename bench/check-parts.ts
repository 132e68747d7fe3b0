// Holds the readers to the listed size, volume and layers of every shared part: npx tsx bench/check-parts.ts ../shared
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { LoadedPart } from '../core/data/part.ts';
import { readPart } from '../core/reading/read-part.ts';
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
