// The only module that touches Clipper2. Its WASM objects need a manual delete(), so none leaves this file.
import createClipper from 'clipper2-wasm';
import type { ClipType, FillRule, Paths64 } from 'clipper2-wasm/dist/clipper2z.js';
import { EMPTY, type Loop, type Region } from './region.ts';

const clipper = await createClipper();
const { Positive, NonZero, EvenOdd } = clipper.FillRule;
const { Union, Difference, Intersection } = clipper.ClipType;

/** Clipper's points are x, y, z as 64-bit integers. */
const WORDS_PER_POINT = 6;
const path = new clipper.Path64();
const subjects = new clipper.Paths64();
const clips = new clipper.Paths64();
let words = new Int32Array(WORDS_PER_POINT * 4096);

function load(target: Paths64, region: Region): void {
  target.clear();
  for (const loop of region) {
    if (words.length < 3 * loop.length) words = new Int32Array(6 * loop.length);
    for (let i = 0, w = 0; i < loop.length; i += 2, w += WORDS_PER_POINT) {
      words[w] = loop[i];
      words[w + 1] = loop[i] >> 31;
      words[w + 2] = loop[i + 1];
      words[w + 3] = loop[i + 1] >> 31;
    }
    path.assign(new BigInt64Array(words.buffer, 0, 1.5 * loop.length));
    target.push_back(path);
  }
}

function unload(result: Paths64): Region {
  const loops: Loop[] = [];
  for (let p = 0, count = result.size(); p < count; p++) {
    const found = result.get(p);
    const view = found.view();
    const source = new Int32Array(view.buffer, view.byteOffset, 2 * view.length);
    const loop = new Int32Array(source.length / 3);
    for (let i = 0, w = 0; i < loop.length; i += 2, w += WORDS_PER_POINT) {
      loop[i] = source[w];
      loop[i + 1] = source[w + 2];
    }
    found.delete();
    loops.push(loop);
  }
  result.delete();
  return loops.length > 0 ? loops : EMPTY;
}

function combine(operation: ClipType, rule: FillRule, subject: Region, clip: Region): Region {
  if (subject.length === 0) return EMPTY;
  load(subjects, subject);
  load(clips, clip);
  return unload(clipper.BooleanOp64(operation, rule, subjects, clips));
}

// Every operation takes loops that may overlap or cross, and returns loops that do not.

export function union(...regions: Region[]): Region {
  return combine(Union, Positive, regions.flat(), EMPTY);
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
  load(subjects, region);
  return unload(clipper.InflatePaths64(subjects, deltaUm, clipper.JoinType.Miter, clipper.EndType.Polygon, 2, 0));
}
