import { expect, test } from 'vitest';
import { traceBuild } from '../../estimating/trace-build.ts';
import { builtInPrinter } from '../../profiles/catalogue.ts';
import { only, slice } from '../../searching/testing/builds.ts';
import { box, lathe, partOf } from '../../searching/testing/solids.ts';

/** By the firmware's planner, which the slowing knows nothing of. */
function layerSeconds(part, spec, printer, minLayerSeconds) {
  const { build } = slice(part, spec, { printer, minLayerSeconds });
  const { breakdown } = traceBuild({ printer, settings: { model: 'firmware' } }, 'M83', build.layers(), '', {
    preview: false,
  });
  return breakdown.layers.map(({ seconds }) => seconds);
}

const outerSpeeds = (lines) =>
  [...new Map(only(lines, 'outerWall').map(({ layer, feedMmS }) => [layer, feedMmS])).values()].slice(1);

test.each(['prusa-mk4', 'prusa-mk3s', 'ender-3', 'voron-2.4-300'])(
  'on %s a short layer lasts the least time, and little more',
  (id) => {
    const posts = partOf(
      box([12, 12, 4]),
      lathe([
        [5, 0],
        [5, 4],
      ]).map((corners) => corners.map(([x, y, z]) => [x - 15, y, z])),
    );
    for (const seconds of layerSeconds(posts, {}, builtInPrinter(id), 12).slice(5, -5)) {
      expect(seconds).toBeGreaterThan(11.9);
      expect(seconds).toBeLessThan(12.6);
    }
  },
);

test('no line is slowed below the least speed', () => {
  const { lines } = slice(partOf(box([5, 5, 4])), {}, { minLayerSeconds: 10 });
  expect(new Set(lines.filter(({ layer }) => layer === 10).map(({ feedMmS }) => feedMmS))).toEqual(new Set([15]));
});

test('the outer speed changes gently where a wide base gives way to a post', () => {
  const { lines } = slice(
    partOf(box([50, 50, 5]), box([6, 6, 9])),
    {},
    { printer: builtInPrinter('prusa-mk4'), minLayerSeconds: 8 },
  );
  const speeds = outerSpeeds(lines);
  expect([speeds[0], speeds.at(-1)]).toEqual([170, 15]);
  for (const [i, speed] of speeds.slice(1).entries())
    expect(Math.abs(Math.log(speed / speeds[i]))).toBeLessThan(Math.log(1.16));
});

test('a course has one outer speed, and its layer with no thick lines still cools', () => {
  const [cone, printer] = [
    partOf(
      lathe([
        [30, 0],
        [29, 6],
      ]),
    ),
    builtInPrinter('ender-3'),
  ];
  const { lines } = slice(cone, { layering: 'local' }, { printer, minLayerSeconds: 15 });
  expect(only(lines, 'infill').some(({ heightMm }) => heightMm === 0.3)).toBe(true);
  expect(new Set(outerSpeeds(lines)).size).toBe(1);
  expect(Math.min(...layerSeconds(cone, { layering: 'local' }, printer, 15))).toBeGreaterThan(14.9);
});
