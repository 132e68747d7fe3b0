// From objects whose variants are known to plates and their figures.
import { sum } from '../basics/statistics.ts';
import { weighFilament } from '../data/filament-cost.ts';
import type { Job } from '../data/job.ts';
import type { Part } from '../data/part.ts';
import {
  specOfObject,
  turnedTo,
  type Plate,
  type PlatedObject,
  type PlateProgress,
  type PlateResult,
  type PlateTotals,
  type Seating,
} from '../data/plate-result.ts';
import type { Layout, PlateObject } from '../data/plate.ts';
import type { Variant, VariantSpec } from '../data/variant.ts';
import type { PlateTimes } from './plate-build.ts';
import type { PlateWork } from './plate-work.ts';
import { GAP_MM, type Piece } from './seating.ts';
import { shapesOf, sharedJob } from './shapes.ts';
import type { SlicedObject } from './sliced-object.ts';
import type { Standing } from './visits.ts';

/** An object with its variant. It keeps its `positionMm`, if it has one. */
export interface Entry extends Pick<PlateObject, 'name' | 'plate' | 'positionMm'> {
  shape: Part;
  sliced: SlicedObject;
  variant: Variant;
}

export interface Seated {
  entries: Entry[];
  seating: Seating;
}

const BY_FIRMWARE = "The empirical model times one part, so plates are timed by the printer's planner.";

/** Why the object holds its plate up. */
const faultOf = ({ variant }: Entry): string | undefined => variant.reason ?? variant.excluded;

const round = (value: number, decimals: number): number => Number(value.toFixed(decimals));

export function withSpec(variant: Variant, { rx, ry, rz, fill, slope, layering }: VariantSpec): Variant {
  return { ...variant, rx, ry, rz, fill, slope, layering };
}

export async function seated(entries: Entry[], job: Job, regroups: boolean, work: PlateWork): Promise<Seated> {
  const pieces = entries.map((entry): Piece => {
    const { name, plate, positionMm, sliced, variant } = entry;
    const [{ outline, heightMm }, { rz, seconds }] = [sliced, variant];
    return { name, plate, positionMm, outline, heightMm, rz, seconds, isApart: faultOf(entry) !== undefined };
  });
  return { entries, seating: await work.seat(pieces, job, { regroups, gapMm: GAP_MM.sliced }) };
}

/** The indices of a plate's objects. */
export function objectsOn({ objects }: Seating, plate: number): number[] {
  return [...objects.keys()].filter((i) => objects[i].plate === plate);
}

export function standingOf({ entries, seating }: Seated, object: number): Standing {
  const { rz, positionMm } = seating.objects[object];
  return { sliced: entries[object].sliced, rz, shiftMm: positionMm };
}

/** Why a plate would not print. */
export function reasonOf({ entries, seating }: Seated, plate: number): string | undefined {
  const objects = objectsOn(seating, plate);
  const faulty = objects.map((i) => entries[i]).find(faultOf);
  if (faulty) return `${faulty.name}: ${faultOf(faulty)}`;
  return seating.clashes.find(({ kind, objects: [first] }) => kind !== 'close' && objects.includes(first))?.message;
}

function usageOf(
  { seconds, filamentMm }: Pick<Variant, 'seconds' | 'filamentMm'>,
  { printer, material }: Job,
): Pick<Variant, 'seconds' | 'filamentMm' | 'grams' | 'cost'> {
  const { grams, cost } = weighFilament(filamentMm, printer, material);
  return { seconds: round(seconds, 2), filamentMm: round(filamentMm, 2), grams: round(grams, 3), cost: round(cost, 4) };
}

function volumesOf(
  rows: Pick<Variant, 'supportMm3' | 'volumetricErrorMm3'>[],
): Pick<Variant, 'supportMm3' | 'volumetricErrorMm3'> {
  return {
    supportMm3: round(sum(rows.map(({ supportMm3 }) => supportMm3)), 2),
    volumetricErrorMm3: round(sum(rows.map(({ volumetricErrorMm3 }) => volumetricErrorMm3)), 3),
  };
}

const verdictOf = (reason: string | undefined): Pick<Variant, 'printable' | 'reason'> =>
  reason === undefined ? { printable: true } : { printable: false, reason };

function totalOf(plates: Plate[], job: Job): PlateTotals {
  const all = (key: 'layers' | 'seconds' | 'filamentMm' | 'heightMm'): number[] => plates.map((plate) => plate[key]);
  return {
    plates: plates.length,
    layers: sum(all('layers')),
    heightMm: Math.max(...all('heightMm')),
    ...usageOf({ seconds: sum(all('seconds')), filamentMm: sum(all('filamentMm')) }, job),
    ...volumesOf(plates),
    ...verdictOf(plates.find(({ printable }) => !printable)?.reason),
  };
}

export async function timed(all: Seated, job: Job, work: PlateWork): Promise<PlateResult> {
  const { entries, seating } = all;
  const numbers = [...new Set(seating.objects.map(({ plate }) => plate))].sort((a, b) => a - b);
  const shares: PlateTimes['shares'] = [];
  const plates = await Promise.all(
    numbers.map(async (plate): Promise<Plate> => {
      const objects = objectsOn(seating, plate);
      const standing = objects.map((i) => standingOf(all, i));
      const times = await work.time(standing, job);
      objects.forEach((object, k) => (shares[object] = times.shares[k]));
      return {
        ...{ plate, objects, layers: times.layers, heightMm: times.heightMm },
        ...usageOf(times, job),
        ...volumesOf(objects.map((i) => entries[i].variant)),
        ...verdictOf(reasonOf(all, plate)),
      };
    }),
  );
  const objects = entries.map(({ name, variant }, i): PlatedObject => ({
    name,
    ...turnedTo(variant, seating.objects[i].rz),
    ...usageOf(shares[i], job),
    coolingSeconds: Math.round(shares[i].coolingSeconds),
    ...seating.objects[i],
  }));
  const warnings = job.settings.model === 'empirical' ? [BY_FIRMWARE] : [];
  return { objects, plates, total: totalOf(plates, job), clashes: seating.clashes, warnings };
}

/** Slices each object as it stands, and seats those that have no position. */
export async function standLayout(
  layout: Layout,
  job: Job,
  work: PlateWork,
  onProgress: (progress: PlateProgress) => void,
): Promise<Seated> {
  const shapes = shapesOf(layout);
  const shared = sharedJob(job, shapes.length);
  let done = 0;
  const entries = await Promise.all(
    layout.objects.map(async (object, i): Promise<Entry> => {
      const { name, plate, positionMm } = object;
      const spec = specOfObject(object);
      const sliced = await work.slice(shapes[i], shared, spec);
      onProgress({ stage: 'Slicing', fraction: (0.8 * ++done) / shapes.length });
      return { name, plate, positionMm, shape: shapes[i], sliced, variant: withSpec(sliced.variant, spec) };
    }),
  );
  return seated(entries, job, false, work);
}
