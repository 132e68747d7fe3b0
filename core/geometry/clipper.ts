// The only module that touches Clipper2. Its WASM objects need a manual delete(), so none leaves this file.
import createClipper from 'clipper2-wasm';
import type { ClipType, FillRule, Paths64 } from 'clipper2-wasm/dist/clipper2z.js';
import { PointStore } from './point-store.ts';
import { allLoops, EMPTY, type Loop, type Region } from './region.ts';

const clipper = await createClipper();
const { Positive, NonZero, EvenOdd } = clipper.FillRule;
const { Union, Difference, Intersection } = clipper.ClipType;

// The bindings make a handle for every path, which took a fifth of each operation's time. So paths are written to, and
// read from, the WASM memory directly. There, a list is a C++ vector: the addresses of its start, its end and its limit.
const WORDS_PER_LIST = 3;
/** x, y and z, as 64-bit integers. */
const WORDS_PER_POINT = 6;

/** Clipper only reads these two, so they can point into the memory that `room` owns. */
const subjects = new clipper.Paths64();
const clips = new clipper.Paths64();
const room = new clipper.Path64();
let roomStart = 0;
let roomWords = 0;
let memory: Int32Array = new Int32Array(0);
const results = new PointStore();

function words(): Int32Array {
  // Growing the memory empties the views on it.
  if (memory.length === 0) memory = new Int32Array((clipper as unknown as { HEAPU8: Uint8Array }).HEAPU8.buffer);
  return memory;
}

function addressOf(paths: Paths64): number {
  return (paths as unknown as { $$: { ptr: number } }).$$.ptr >>> 2;
}

function wordsFor(region: Region): number {
  let count = 0;
  for (let l = 0; l < region.length; l++) count += WORDS_PER_LIST + 3 * region[l].length;
  return count + (count & 1);
}

function setList(heap: Int32Array, list: number, start: number, end: number): void {
  heap[list] = start << 2;
  heap[list + 1] = heap[list + 2] = end << 2;
}

/** Returns where the region ends. */
function write(heap: Int32Array, target: Paths64, region: Region, start: number): number {
  let at = start + WORDS_PER_LIST * region.length;
  setList(heap, addressOf(target), start, at);
  at += at & 1;
  for (let l = 0; l < region.length; l++) {
    const loop = region[l];
    setList(heap, start + WORDS_PER_LIST * l, at, at + 3 * loop.length);
    for (let i = 0; i < loop.length; i += 2, at += WORDS_PER_POINT) {
      heap[at] = loop[i];
      heap[at + 1] = loop[i] >> 31;
      heap[at + 2] = loop[i + 1];
      heap[at + 3] = loop[i + 1] >> 31;
    }
  }
  return at;
}

function load(subject: Region, clip: Region): void {
  const needed = wordsFor(subject) + wordsFor(clip);
  if (needed > roomWords) {
    const pointCount = Math.max(4096, Math.ceil((2 * needed) / WORDS_PER_POINT));
    room.assign(new BigInt64Array(3 * pointCount));
    roomStart = room.view().byteOffset >>> 2;
    roomWords = WORDS_PER_POINT * pointCount;
  }
  const heap = words();
  write(heap, clips, clip, write(heap, subjects, subject, roomStart));
}

function unload(result: Paths64): Region {
  const heap = words();
  const paths = addressOf(result);
  const loops: Loop[] = [];
  for (let list = heap[paths] >>> 2, end = heap[paths + 1] >>> 2; list < end; list += WORDS_PER_LIST) {
    let at = heap[list] >>> 2;
    const loop = results.take(((heap[list + 1] >>> 2) - at) / 3);
    for (let i = 0; i < loop.length; i += 2, at += WORDS_PER_POINT) {
      loop[i] = heap[at];
      loop[i + 1] = heap[at + 2];
    }
    loops.push(loop);
  }
  result.delete();
  return loops.length > 0 ? loops : EMPTY;
}

function combine(operation: ClipType, rule: FillRule, subject: Region, clip: Region): Region {
  if (subject.length === 0) return EMPTY;
  load(subject, clip);
  return unload(clipper.BooleanOp64(operation, rule, subjects, clips));
}

// Every operation takes loops that may overlap or cross, and returns loops that do not.

export function union(...regions: Region[]): Region {
  return combine(Union, Positive, allLoops(regions), EMPTY);
}

export function difference(subject: Region, clip: Region): Region {
  return combine(Difference, Positive, subject, clip);
}

export function intersection(a: Region, b: Region): Region {
  return b.length === 0 ? EMPTY : combine(Intersection, Positive, a, b);
}

/** For a mesh's raw section, where shells overlap and a whole shell may be inside out. */
export function unionNonZero(loops: Region): Region {
  return combine(Union, NonZero, loops, EMPTY);
}

/** For loops drawn in either direction, where nesting alone tells a hole from an outline. */
export function unionEvenOdd(loops: Region): Region {
  return combine(Union, EvenOdd, loops, EMPTY);
}

/** Clipper's own mitred offset. `offset.ts` is tested against it. */
export function inflate(region: Region, deltaUm: number): Region {
  load(region, EMPTY);
  return unload(clipper.InflatePaths64(subjects, deltaUm, clipper.JoinType.Miter, clipper.EndType.Polygon, 2, 0));
}
