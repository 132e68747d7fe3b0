import { unionNonZero } from '../geometry/clipper.ts';
import { areaUm2, EMPTY, piecesOf, type Loop, type Region } from '../geometry/region.ts';
import { sameLoop, sameShape } from '../geometry/same-shape.ts';
import { simplifyLoop } from '../geometry/simplify.ts';
import { sections, type PosedMesh } from './sections.ts';

/**
 * The solid at one height. A slice or island that repeats the one below is the same object, so later stages find their
 * work for it already done.
 */
export interface Slice {
  region: Region;
  /** The connected pieces of `region`. */
  islands: Region[];
}

export const EMPTY_SLICE: Slice = { region: EMPTY, islands: [] };

/** About one motor step. */
export const OUTLINE_TOLERANCE_UM = 12.5;
const REPEAT_TOLERANCE_UM = 4;
/** Smaller loops are rounding noise, or too small to see. */
const LEAST_LOOP_UM2 = 5000;

interface Traced {
  /** The loop as first seen: comparing with it, not with the last layer, keeps a slight draft from creeping. */
  raw: Loop;
  simple: Loop;
}

function sliceOf(loops: Loop[], below: Slice): Slice {
  const solid = unionNonZero(loops).filter((loop) => Math.abs(areaUm2([loop])) > LEAST_LOOP_UM2);
  const islands = piecesOf(solid).map((piece) => below.islands.find((old) => sameShape(old, piece, 1)) ?? piece);
  return { region: islands.flat(), islands };
}

/** One slice for each of the rising heights. */
export function sliceAt(mesh: PosedMesh, heightsMm: number[], checkCancelled: () => void): Slice[] {
  const slices: Slice[] = [];
  let tracedBelow: Traced[] = [];
  for (const section of sections(mesh, heightsMm)) {
    checkCancelled();
    const unmatched = [...tracedBelow];
    const traced = section.map((raw): Traced => {
      const match = unmatched.findIndex((old) => sameLoop(old.raw, raw, REPEAT_TOLERANCE_UM));
      return match >= 0 ? unmatched.splice(match, 1)[0] : { raw, simple: simplifyLoop(raw, OUTLINE_TOLERANCE_UM) };
    });
    const below = slices.at(-1) ?? EMPTY_SLICE;
    const repeats = unmatched.length === 0 && traced.length === tracedBelow.length;
    slices.push(
      repeats
        ? below
        : sliceOf(
            traced.map(({ simple }) => simple),
            below,
          ),
    );
    tracedBelow = traced;
  }
  return slices;
}
