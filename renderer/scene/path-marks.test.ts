import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Feature } from '../../core/data/moves.ts';
import { Mark, pathMarks } from './path-marks.ts';

/** Each path is a feature and its points. */
function previewOf(...paths) {
  const lines = paths.flatMap(([kind, points]) =>
    points.slice(1).map((to, i) => ({ kind, ends: [...points[i], ...to] })),
  );
  return {
    endsMm: Float32Array.from(lines.flatMap(({ ends }) => ends)),
    feature: Uint8Array.from(lines, ({ kind }) => kind),
    widthMm: new Float32Array(lines.length).fill(0.45),
    heightMm: new Float32Array(lines.length).fill(0.2),
  };
}

/** It stops just short of its start. */
const loop = (x, z = 0.2) =>
  [0, 1, 2, 3].map((i) => [x + 5 * (i === 1 || i === 2), 5 * (i > 1), z]).concat([[x, 0.1, z]]);
const linesOf = (marks, kind) => [...marks.lines].filter((_, mark) => marks.kinds[mark] === kind);
const BOTH = { seams: true, travels: true };

test('only an outer wall that closes has a seam, even if it bridges on the way', () => {
  const marks = pathMarks(
    previewOf(
      [Feature.innerWall, loop(0)],
      [Feature.outerWall, loop(10).slice(0, 4)],
      [Feature.outerWall, loop(20).slice(0, 3)],
      [Feature.bridge, loop(20).slice(2)],
      [Feature.bridge, loop(30)],
    ),
    BOTH,
  );
  expect(linesOf(marks, Mark.seam)).toEqual([7]);
  expect(linesOf(marks, Mark.travel)).toEqual([4, 7, 11]);
  expect([...marks.endsMm.subarray(0, 6)]).toEqual([0, 0.1, 0.32, 10, 0, 0.32].map((mm) => expect.closeTo(mm)));
});

test('a spiral vase has neither', () => {
  const spiral = Array.from({ length: 90 }, (_, i) => [9 * Math.cos(i), 9 * Math.sin(i), 0.05 * i]);
  expect(pathMarks(previewOf([Feature.outerWall, spiral]), BOTH).lines).toHaveLength(0);
});

test('separate loops have a seam each and a travel between each pair', () => {
  const property = fc.property(fc.array(fc.nat(200), { minLength: 1 }), (xs) => {
    const preview = previewOf(...xs.map((x, layer) => [Feature.outerWall, loop(x, 0.2 * (layer + 1))]));
    const starts = xs.map((_, index) => 4 * index);
    expect([...pathMarks(preview, { seams: true, travels: false }).lines]).toEqual(starts);
    expect([...pathMarks(preview, { seams: false, travels: true }).lines]).toEqual(starts.slice(1));
  });
  fc.assert(property, { seed: 1 });
});
