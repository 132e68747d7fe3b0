// Where support touches a part and where it may sag, as triangles to draw on it.
import earcut from 'earcut';
import type { SurfaceMarks } from '../data/variant.ts';
import { offset } from '../geometry/offset.ts';
import { piecesOf, UM_PER_MM } from '../geometry/region.ts';
import type { Stack } from '../toolpaths/stacks/stack.ts';
import type { Mark } from '../toolpaths/support/contacts.ts';
import type { PosedPart } from './posed-part.ts';

function trianglesOf(posed: PosedPart, marks: Mark[]): Float32Array {
  const cornersMm = marks.flatMap(({ region, overhang, zMm }) =>
    // Half of its allowance on each side joins the strips of a slope.
    piecesOf(offset(region, (overhang?.allowanceUm ?? 0) / 2)).flatMap((loops) => {
      const pointsUm = loops.flatMap((loop) => [...loop]);
      let count = 0;
      const holeStarts = loops.slice(0, -1).map((loop) => (count += loop.length / 2));
      return earcut(pointsUm, holeStarts).flatMap((i) =>
        posed.inFileMm([pointsUm[2 * i] / UM_PER_MM, pointsUm[2 * i + 1] / UM_PER_MM, zMm]),
      );
    }),
  );
  return Float32Array.from(cornersMm);
}

export function surfaceMarksOf(posed: PosedPart, { support: { contacts } }: Stack): SurfaceMarks {
  return {
    supportMm: trianglesOf(posed, [...contacts.held, ...contacts.trodden]),
    sagMm: trianglesOf(posed, contacts.sagging),
  };
}
