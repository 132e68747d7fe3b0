import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Feature } from '../data/moves.ts';
import { createBuildTimer } from './build-timer.ts';
import { estimate, machine, MACHINES, timing } from './testing/machines.ts';
import { traceBuild } from './trace-build.ts';

/** From rows of x, y, filament and feed. */
function layerOf(rows, index) {
  const topMm = (index + 1) / 4;
  const column = (read, Type = Float64Array) => Type.from(rows, read);
  return {
    index,
    topMm,
    thicknessMm: 0.25,
    count: rows.length,
    xMm: column(([x]) => x),
    yMm: column(([, y]) => y),
    zMm: column(() => topMm),
    filamentMm: column(([, , e]) => e),
    feedMmS: column(([, , , feed]) => feed),
    feature: column(([, , e]) => (e > 0 ? Feature.outerWall : Feature.travel), Uint8Array),
    heightMm: column(([, , e]) => (e > 0 ? 0.25 : 0), Float32Array),
    widthMm: column(([, , e]) => (e > 0 ? 0.5 : 0), Float32Array),
  };
}

function textOf({ count, xMm, yMm, zMm, filamentMm, feedMmS }) {
  const move = (_, i) => `G1 X${xMm[i]} Y${yMm[i]} Z${zMm[i]} E${filamentMm[i]} F${60 * feedMmS[i]}\n`;
  return Array.from({ length: count }, move).join('');
}

const micrometres = fc.integer({ min: 0, max: 5000 }).map((value) => value / 1000);
const row = fc.tuple(micrometres, micrometres, fc.constantFrom(0, 0.05, 0.11, -0.8), fc.constantFrom(20, 60, 150));
const builds = fc.array(fc.array(row, { maxLength: 400, size: 'max' }), { minLength: 1, maxLength: 3 });
const END = 'G91\nG1 Z5 E-1\nG90\nG1 X0 F3000\n';

describe.each(MACHINES)('%s', (name) => {
  it.each(['M83\nM204 S900\nG1 X9 E2\nG92 E0\n', 'M83\nM220 S80\nM221 S95\nG92 X3\n'])(
    'times layers after %j as it does their text',
    (start) => {
      const printer = machine(name);
      const property = fc.property(builds, (rows) => {
        const layers = rows.map(layerOf);
        const file = estimate(start + layers.map(textOf).join('') + END, { printer });
        const timer = createBuildTimer(timing(printer));
        timer.addGcode(start);
        for (const layer of layers) {
          timer.addLayer(layer);
          expect(timer.seconds).toBeLessThan(file.seconds);
        }
        timer.addGcode(END);
        for (const totals of [timer.finish(), traceBuild(timing(printer), start, layers, END, { preview: false })]) {
          expect(totals.seconds).toBeCloseTo(file.seconds, 9);
          expect(totals.filamentMm).toBeCloseTo(file.filamentMm, 9);
        }
      });
      fc.assert(property, { seed: 2, numRuns: 15 });
    },
  );
});

describe('traceBuild', () => {
  it('books time and filament to features, layers and lines', () => {
    const layers = [
      [[0, 0, 0, 1], [100, 0, 4, 50]],
      [[100, 0, 0, 1], [100, 30, 1, 10]],
    ].map(layerOf); // prettier-ignore
    const { breakdown, preview } = traceBuild(timing(machine('marlin-jd'), 'constant'), 'G4 P1000', layers, '', {
      preview: true,
    });
    expect(breakdown.features).toEqual([
      { name: 'External perimeter', seconds: 5, filamentMm: 5 },
      { name: 'Custom', seconds: 1, filamentMm: 0 },
      { name: 'Travel', seconds: 0.5, filamentMm: 0 },
    ]);
    expect(breakdown.layers).toEqual([
      { topMm: 0.25, thicknessMm: 0.25, seconds: 2.25 },
      { topMm: 0.5, thicknessMm: 0.25, seconds: 3.25 },
    ]);
    expect([...preview.endsMm]).toEqual([0, 0, 0.25, 100, 0, 0.25, 100, 0, 0.5, 100, 30, 0.5]);
    expect([...preview.speedMmS]).toEqual([50, 10]);
    expect([...preview.layerStarts]).toEqual([0, 1, 2]);
  });

  it('keeps its books straight over a very long layer', () => {
    const rows = Array.from({ length: 150_000 }, (_, i) => [10 * (i % 2), 0, i < 1000 ? 0 : 0.5, i < 1000 ? 5 : 10]);
    const { breakdown, preview } = traceBuild(timing(machine('klipper-corexy')), '', [layerOf(rows, 0)], '', {
      preview: true,
    });
    expect(breakdown.features.map(({ seconds }) => Math.round(seconds / 1000))).toEqual([149, 2]);
    expect(preview.speedMmS.every((speed) => speed > 9.9 && speed < 10)).toBe(true);
  });
});
