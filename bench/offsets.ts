// Why core/geometry/offset.ts draws its own offsets: the slicer's two commonest steps, with it and with Clipper's.
// Usage: npx tsx bench/offsets.ts ../shared
import { readFileSync } from 'node:fs';
import { posedPositions } from '../core/data/pose.ts';
import { AS_LOADED } from '../core/data/variant.ts';
import { difference, inflate } from '../core/geometry/clipper.ts';
import { offset, regrow, tangledOffset } from '../core/geometry/offset.ts';
import type { Region } from '../core/geometry/region.ts';
import { uniformSpans } from '../core/layering/uniform.ts';
import { readPart } from '../core/reading/read-part.ts';
import { edgeTwins } from '../core/slicing/edge-twins.ts';
import { sliceAt } from '../core/slicing/slices.ts';
import { surfaceProfile } from '../core/slicing/surface-profile.ts';
import { stlParts } from './programs.ts';

type Step = (slice: Region, below: Region) => unknown;

const STEPS: Record<string, [ours: Step, clippers: Step]> = {
  wall: [(slice) => regrow(offset(slice, -400), 200), (slice) => inflate(inflate(slice, -400), 200)],
  overhang: [
    (slice, below) => difference(slice, tangledOffset(below, 200)),
    (slice, below) => difference(slice, inflate(below, 200)),
  ],
};

const slices = stlParts(process.argv[2] ?? '../shared').flatMap((path) => {
  const { positionsMm, triangles } = readPart(path, readFileSync(path)).mesh;
  const twins = edgeTwins(triangles, positionsMm.length / 3);
  const mesh = { positionsMm: posedPositions(positionsMm, AS_LOADED), triangles, twins };
  const heightsMm = uniformSpans(surfaceProfile(mesh), { layerMm: 0.2, firstLayerMm: 0.2 }).map(
    ({ topMm }) => topMm - 0.1,
  );
  return sliceAt(mesh, heightsMm, () => {}).map(({ region }) => region);
});

function bestCpuMicroseconds(step: Step): number {
  const runs = [0, 1, 2].map(() => {
    const before = process.cpuUsage();
    for (let i = 1; i < slices.length; i++) step(slices[i], slices[i - 1]);
    return process.cpuUsage(before).user;
  });
  return Math.min(...runs);
}

for (const [name, [ours, clippers]] of Object.entries(STEPS)) {
  console.log(
    `${name}: ${(bestCpuMicroseconds(clippers) / bestCpuMicroseconds(ours)).toFixed(2)} times as fast as with Clipper's offsets`,
  );
}
