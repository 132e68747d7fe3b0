import { expect, test } from 'vitest';
import { Feature } from '../../core/data/moves.ts';
import { allBeads, countBefore, draftBeads } from './bead-sets.ts';

/** Twelve layers, each an outer wall line and an infill line. */
const preview = {
  feature: Uint8Array.from({ length: 24 }, (_, line) => (line % 2 ? Feature.infill : Feature.outerWall)),
  layerStarts: Uint32Array.from({ length: 13 }, (_, layer) => 2 * layer),
};

test('hiding a feature keeps every layer in its place', () => {
  const { lines } = allBeads(preview, new Set([Feature.outerWall]));
  expect([...lines.subarray(countBefore(lines, 4), countBefore(lines, 8))]).toEqual([5, 7]);
});

test('a draft keeps the outside of every third layer, three times as thick', () => {
  const { lines, stretch } = draftBeads(preview, new Set(), 4);
  expect([[...lines], stretch]).toEqual([[4, 10, 16, 22], 3]);
});

test('with the outer wall hidden, a draft shows what was under it', () => {
  expect([...draftBeads(preview, new Set([Feature.outerWall]), 2).lines]).toEqual([11, 23]);
});
