// Gives every object a plate and a place, and says what clashes.
import { arrange } from '../arranging/arrange.ts';
import { clashesOf, describeClash } from '../arranging/clashes.ts';
import { placedOutline, purgeStrip, type Spot } from '../arranging/outlines.ts';
import type { Item } from '../arranging/packer.ts';
import { costByHeight } from '../arranging/plate-cost.ts';
import { bedCentreMm } from '../data/bed.ts';
import type { Job } from '../data/job.ts';
import type { Seating } from '../data/plate-result.ts';
import type { BoxMm } from '../data/printer.ts';
import { purgeLine } from '../gcode-writing/purge.ts';
import { UM_PER_MM } from '../geometry/region.ts';
import { placeOnBed } from '../orienting/placement.ts';
import { hullOf } from '../toolpaths/support/outlines.ts';
import type { Covering } from './outline.ts';

export interface Piece extends Covering {
  name: string;
  rz: number;
  plate: number;
  /** If it must stay there. */
  positionMm?: [x: number, y: number];
  /** To print it with no waiting, if that is known. */
  seconds?: number;
  /** It cannot print, so it must not hold others up. */
  isApart?: boolean;
}

export interface SeatingRules {
  /** Objects may change plates, and turn about Z where that saves a plate. */
  regroups: boolean;
  gapMm: number;
}

/** Between outlines that hold all that is printed, and between guesses at them. */
export const GAP_MM = { sliced: 3, guessed: 6 };
/** Nearer than this, the user is told. */
const CLOSE_MM = 1;

type Spots = (Spot | undefined)[];

function keptClearOf(job: Job): BoxMm[] {
  const { printer, settings } = job;
  if (printer.purgeLineMm || printer.bambu) return [];
  const [x, y] = bedCentreMm(printer.bed);
  const footprint = { minXMm: x, minYMm: y, maxXMm: x, maxYMm: y };
  return [purgeStrip(printer.bed, purgeLine(job, { footprint, firstLayerMm: settings.firstLayerMm }))];
}

function spotsOf(items: Item[], job: Job): Spots {
  if (items.every(({ fixed }) => fixed)) return items.map(({ fixed }) => fixed);
  const { printer, settings } = job;
  const { layerMm, minLayerSeconds } = settings;
  const cost = costByHeight(items, { startSeconds: printer.preparationSeconds, layerMm, minLayerSeconds });
  return arrange(items, printer.bed, { keptClearMm: keptClearOf(job), cost }).spots;
}

const lastPlateOf = (spots: Spots): number => Math.max(0, ...spots.map((spot) => spot?.plate ?? 0));

/** A turn about Z can change the time, so it must earn a plate. */
function regrouped(items: Item[], job: Job): Spots {
  const priceOf = (spots: Spots): number => lastPlateOf(spots) + 2 * spots.filter((spot) => !spot).length;
  const unturned = spotsOf(items, job);
  if (priceOf(unturned) <= 1) return unturned;
  const turnsFrom = (rz: number): number[] => [...new Set([rz, ...[90, 180, 270].map((by) => (rz + by) % 360), 0, 90])];
  const turned = spotsOf(
    items.map((item) => ({ ...item, turnsDeg: turnsFrom(item.turnsDeg[0]) })),
    job,
  );
  return priceOf(turned) < priceOf(unturned) ? turned : unturned;
}

/** What does not fit on its own plate goes on new ones. */
function onOwnPlates(items: Item[], plates: number[], job: Job): Spots {
  const spots: Spots = items.map(() => undefined);
  let last = Math.max(0, ...plates);
  for (const plate of [...new Set(plates)].sort((a, b) => a - b)) {
    const indices = [...items.keys()].filter((i) => plates[i] === plate);
    const own = spotsOf(
      indices.map((i) => items[i]).map(({ fixed, ...item }) => ({ ...item, fixed: fixed && { ...fixed, plate: 1 } })),
      job,
    );
    own.forEach((spot, k) => {
      spots[indices[k]] = spot && { ...spot, plate: spot.plate === 1 ? plate : last + spot.plate - 1 };
    });
    last += Math.max(0, lastPlateOf(own) - 1);
  }
  return spots;
}

export function seat(pieces: Piece[], job: Job, { regroups, gapMm }: SeatingRules): Seating {
  const { bed } = job.printer;
  const shared = pieces.filter(({ isApart, positionMm }) => positionMm ?? !isApart);
  const items = shared.map(({ outline, heightMm, seconds, rz, plate, positionMm }): Item => {
    const fixed = positionMm && { plate, rz, shiftMm: positionMm };
    return { outline, heightMm, seconds, gapMm, turnsDeg: [rz], fixed };
  });
  const plates = shared.map(({ plate }) => plate);
  const found = regroups ? regrouped(items, job) : onOwnPlates(items, plates, job);
  let last = lastPlateOf(found);
  const spots = pieces.map((piece): Spot => {
    const hullMm = (): number[] => hullOf(piece.outline).map((um) => um / UM_PER_MM);
    const { rz } = piece;
    return found[shared.indexOf(piece)] ?? { plate: ++last, rz, shiftMm: placeOnBed(hullMm(), rz, bed).shiftMm };
  });
  const names = pieces.map(({ name }) => name);
  const standing = pieces.map(({ outline }, i) => ({ outline, gapMm: CLOSE_MM, ...spots[i] }));
  return {
    objects: standing.map((own) => ({
      plate: own.plate,
      positionMm: own.shiftMm,
      rz: own.rz,
      outlineMm: placedOutline(own.outline, own).map((loop) => Array.from(loop, (um) => um / UM_PER_MM)),
    })),
    clashes: clashesOf(standing, bed).map((clash) => ({
      kind: clash.kind,
      objects: 'other' in clash ? [clash.object, clash.other] : [clash.object],
      message: describeClash(clash, names),
    })),
  };
}
