// The poses of a search, each with its first guess.
import type { Part, Vec3 } from '../data/part.ts';
import type { SearchOptions } from '../data/variant.ts';
import { dot, unit } from '../data/vectors.ts';
import {
  AXIS_TILTS,
  degreesBetween,
  distinctTilts,
  downOf,
  sphereTilts,
  tiltFacingDown,
  type Tilt,
} from '../orienting/tilt.ts';
import { batchesOf } from './batches.ts';
import { FACE_DOWN_DEG, keepsLoad } from './rules.ts';
import type { StepRunner } from './steps.ts';
import type { Screening } from './workbench.ts';

export interface Candidate extends Screening {
  tilt: Tilt;
}

const SCREEN_BATCH = 3;
/** Two poses are one if neither lifts the part's far end by more than this. */
const SAME_LIFT_MM = 0.01;
const TWIN_SHARE = 0.0005;
const SPHERE_SAMPLES = 60;
/** The best few samples are each moved downhill by these steps. */
const REFINED_SAMPLES = 3;
const REFINING_STEPS_DEG = [12, 6, 3];

async function screened(run: StepRunner, tilts: Tilt[]): Promise<Candidate[]> {
  const batches = batchesOf(tilts, SCREEN_BATCH);
  const guesses = (await Promise.all(batches.map((batch) => run('screen', batch)))).flat();
  return guesses.map((guess, i) => ({ ...guess, tilt: tilts[i] }));
}

function bestFirst(candidates: Candidate[], { rankBy }: SearchOptions): Candidate[] {
  return candidates.toSorted(
    (a, b) =>
      Number(!!a.fault) - Number(!!b.fault) || a.figures[rankBy] - b.figures[rankBy] || a.figures.time - b.figures.time,
  );
}

async function downhill(run: StepRunner, start: Candidate, options: SearchOptions): Promise<Candidate> {
  let best = start;
  for (const stepDeg of REFINING_STEPS_DEG) {
    const { rx, ry } = best.tilt;
    const around = [stepDeg, 360 - stepDeg].flatMap((turn) => [
      { rx: (rx + turn) % 360, ry },
      { rx, ry: (ry + turn) % 360 },
    ]);
    [best] = bestFirst([best, ...(await screened(run, around))], options);
  }
  return best;
}

/** Of the poses that a part's symmetry makes alike, the first stands for all. */
function withoutTwins(candidates: Candidate[]): Candidate[] {
  const areTwins = (a: Candidate, b: Candidate): boolean =>
    a.fault === b.fault &&
    a.signature.every((value, i) => Math.abs(value - b.signature[i]) <= TWIN_SHARE * value + 1e-3);
  return candidates.filter((candidate, i) => candidates.findIndex((other) => areTwins(other, candidate)) === i);
}

/** If no pose keeps a load along the layers, each is tipped until it does. */
function alongLoad(tilts: Tilt[], load: Vec3 | undefined): Tilt[] {
  if (!load || tilts.some((tilt) => keepsLoad(tilt, load))) return [];
  const along = unit(load);
  return tilts
    .map(downOf)
    .map((down) => down.map((value, axis) => value - dot(down, along) * along[axis]) as Vec3)
    .filter((down) => Math.hypot(...down) > 0.1)
    .map(tiltFacingDown);
}

/** Best guess first. */
export async function candidatesOf(part: Part, run: StepRunner, options: SearchOptions): Promise<Candidate[]> {
  const resting = await run('restingTilts', undefined);
  const lying = [...AXIS_TILTS, ...resting];
  const sameDeg = ((SAME_LIFT_MM / Math.max(...part.sizeMm)) * 180) / Math.PI;
  const flat = distinctTilts([...lying, ...alongLoad(lying, options.load)], sameDeg);
  if (options.faceDown) {
    const normal = unit(options.faceDown);
    const exact = [...resting, ...AXIS_TILTS].find((tilt) => degreesBetween(downOf(tilt), normal) <= FACE_DOWN_DEG);
    return screened(run, [exact ?? tiltFacingDown(normal)]);
  }
  const all = await screened(run, flat);
  // A chosen face tells one side from its twin.
  const plain = options.exhaustive || options.faceClearMm || part.fineFacesMm?.length ? all : withoutTwins(all);
  if (options.preset !== 'thorough') return bestFirst(plain, options);

  const sphere = bestFirst(await screened(run, sphereTilts(SPHERE_SAMPLES)), options);
  const refined = await Promise.all(sphere.slice(0, REFINED_SAMPLES).map((start) => downhill(run, start, options)));
  const wide = [...plain, ...refined, ...sphere];
  const distinct = distinctTilts(wide.map(({ tilt }) => tilt));
  return bestFirst(
    distinct.map((tilt) => wide.find((candidate) => candidate.tilt === tilt)!),
    options,
  );
}
