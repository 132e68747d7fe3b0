import fc from 'fast-check';
import { decode as decodePng } from 'fast-png';
import qoi from 'qoijs';
import { describe, expect, it } from 'vitest';
import { Feature, FEATURE_NAMES } from '../data/moves.ts';
import { AS_LOADED } from '../data/variant.ts';
import { createBuildTimer, createDisplayTimer } from '../estimating/build-timer.ts';
import { estimateGcode } from '../estimating/estimate-gcode.ts';
import { readPart } from '../reading/read-part.ts';
import { binaryStl, box } from '../reading/testing/shapes.ts';
import { hostDuration } from './progress.ts';
import { endCode, startCode } from './sequences.ts';
import { dryRun } from './testing/dry-run.ts';
import { jobOn } from './testing/jobs.ts';
import { writeGcode } from './write-gcode.ts';

const PART = readPart('post.stl', binaryStl(box([10, 10, 40])));
const VARIANT = { ...AS_LOADED, filamentMm: 1234.5, grams: 3.68, cost: 0.07 };
const NOW = new Date('2026-01-02T03:04:05Z');

/** Each row is x, y, z, filament, feed, feature and the bead's thickness. */
function rowsOf(index, lines) {
  const z = (200 * (index + 1)) / 1000;
  const fill = Array.from({ length: lines }, (_, i) => {
    const feature = i < 4 ? Feature.outerWall : i === 5 ? Feature.bridge : Feature.infill;
    return [i % 2 ? 60.001 : 160.25, (60_000 + 50 * i) / 1000, z, 3.40005, 40, feature, i === 7 ? 0.3 : 0.2];
  });
  const [x, y] = fill.at(-1);
  return [
    [60, 60, z, 0, 150, Feature.travel, 0],
    [60, 60, z, 0.8, 35, Feature.retraction, 0],
    ...fill,
    [x, y, z, -0.8, 35, Feature.retraction, 0],
  ];
}

function buildOf(layerCount, lines) {
  function* layers() {
    for (let index = 0; index < layerCount; index++) {
      const rows = rowsOf(index, lines);
      const [xMm, yMm, zMm, filamentMm, feedMmS, feature, heights] = rows[0].map((_, c) =>
        Float64Array.from(rows, (row) => row[c]),
      );
      const [heightMm, widthMm] = [
        Float32Array.from(heights),
        Float32Array.from(heights, (height) => (height ? 0.45 : 0)),
      ];
      yield {
        index,
        topMm: zMm[0],
        thicknessMm: 0.2,
        count: rows.length,
        xMm,
        yMm,
        zMm,
        filamentMm,
        feedMmS,
        feature: Uint8Array.from(feature),
        heightMm,
        widthMm,
        accelMmS2: new Float32Array(rows.length),
        fanPercent: Uint8Array.from(feature, (kind) => (index === 0 ? 0 : kind === Feature.bridge ? 50 : 40)),
      };
    }
  }
  return {
    layerCount,
    firstLayerMm: 0.2,
    heightMm: 0.2 * layerCount,
    footprint: { minXMm: 60, minYMm: 60, maxXMm: 161, maxYMm: 161 },
    layers,
  };
}

const textOf = (job, build = buildOf(3, 10), part = PART, variant = VARIANT) =>
  new TextDecoder().decode(writeGcode(part, job, variant, build, createDisplayTimer(job), NOW));
const printMoves = (text) => dryRun(text.slice(0, text.lastIndexOf(';TYPE:Custom'))).moves;
const estimate = (job, text) => estimateGcode(new TextEncoder().encode(text), job);

function streamSeconds(job, build) {
  const timer = createBuildTimer(job);
  timer.addGcode(startCode(job, build));
  for (const layer of build.layers()) timer.addLayer(layer);
  timer.addGcode(endCode(job, build));
  return timer.finish().seconds;
}

describe('the moves', () => {
  it('are those of the stream, each under its feature and thickness', () => {
    const rows = [0, 1, 2].flatMap((index) => rowsOf(index, 200));
    const moves = printMoves(textOf(jobOn(), buildOf(3, 200))).slice(-rows.length);
    expect(moves.map(({ X, Y, Z, E, F }) => [X, Y, Z, E, F / 60])).toEqual(rows.map((row) => row.slice(0, 5)));
    const lines = moves.filter((_, i) => rows[i][6] > 0).map(({ type, height, width }) => [type, height, width]);
    expect(lines).toEqual(rows.filter((row) => row[6] > 0).map((row) => [FEATURE_NAMES[row[5]], row[6], 0.45]));
  });

  it('run the fan and heaters as the material asks', () => {
    const lines = printMoves(textOf(jobOn(undefined, {}, { material: 'petg' }))).filter((move) => move.E > 1);
    const states = new Set(
      lines.map(
        ({ Z, type, fan, bedC }) =>
          `${Z < 0.35 ? 'first' : type === 'Bridge infill' ? 'bridge' : 'other'} ${fan} ${bedC}`,
      ),
    );
    expect([...states]).toEqual(['first 0 85', 'other 102 90', 'bridge 128 90']);
    expect(printMoves(textOf(jobOn())).at(-1).nozzleC).toBe(210);
  });

  it.each(['generic-marlin', 'ender-3', 'prusa-mk4', 'voron-2.4-300'])(
    'take the time of the stream on %s, which the footer states',
    (id) => {
      const [job, build] = [jobOn(id), buildOf(6, 300)];
      const text = textOf(job, build);
      const seconds = streamSeconds(job, build);
      expect(estimate(job, text).seconds / seconds).toBeCloseTo(1, 5);
      expect(estimate(job, text).layers).toBe(6);
      expect(text).toContain(`; estimated printing time (normal mode) = ${hostDuration(seconds)}\n`);
    },
  );

  it("keep Marlin's count of filament small enough for its floats", () => {
    const stretches = textOf(jobOn(), buildOf(12, 300)).split('G92 E0\n');
    const fedMm = stretches.map((text) => dryRun(`M83\n${text}`).moves.reduce((sum, move) => sum + move.E, 0));
    expect(Math.max(...fedMm)).toBeLessThan(3100);
  });
});

describe('progress', () => {
  it('follows the planner from 0 to 100, also within a layer', () => {
    const job = jobOn('generic-marlin');
    const text = textOf(job, buildOf(1, 1900));
    const marks = [...text.matchAll(/^M73 P(\d+) R(\d+)$/gm)];
    const total = estimate(job, text).seconds;
    expect(marks.length).toBeGreaterThan(25);
    expect([marks[0][0], marks.at(-1)[0]]).toEqual([`M73 P0 R${Math.ceil(total / 60)}`, 'M73 P100 R0']);
    for (const { 1: percent, 2: minutes, index } of marks.slice(1)) {
      const elapsed = estimate(job, text.slice(0, index) + 'G1 E0\n').seconds;
      expect(Math.abs(percent - (100 * elapsed) / total)).toBeLessThan(2);
      expect(Math.abs(minutes - (total - elapsed) / 60)).toBeLessThan(2);
    }
  });

  it("is the planner's even when a study ranks by constant speed", () => {
    const timeLine = (model) =>
      /estimated printing time.*/.exec(textOf(jobOn(undefined, {}, { settings: { model } })))[0];
    expect(timeLine('constant')).toBe(timeLine('firmware'));
  });

  it.each([
    [0, '0s'],
    [59.6, '1m 0s'],
    [786, '13m 6s'],
    [90_061, '1d 1h 1m 1s'],
  ])('writes %d s as %s', (seconds, text) => {
    expect(hostDuration(seconds)).toBe(text);
  });
});

describe('what hosts read', () => {
  it("is in Moonraker's forms, under our own name", () => {
    const text = textOf(jobOn('generic-klipper'));
    expect(text).toMatch(/^; generated by Tiltwise \d+\.\d+\.\d+ on 2026-01-02 at 03:04:05/);
    expect(text).not.toMatch(/Slicer|Cura/);
    const fields = Object.fromEntries([...text.matchAll(/^; (.+) = (.+)$/gm)].map((match) => match.slice(1)));
    expect(fields).toMatchObject({
      'filament used [mm]': '1234.50',
      'total filament used [g]': '3.68',
      'total layers count': '3',
      layer_height: '0.2',
      first_layer_height: '0.2',
      first_layer_temperature: '215',
      first_layer_bed_temperature: '60',
      filament_type: 'PLA',
      nozzle_diameter: '0.4',
    });
    expect(text.match(/(?<=SET_PRINT_STATS_INFO ).*/g)).toEqual([
      'TOTAL_LAYER=3',
      'CURRENT_LAYER=1',
      'CURRENT_LAYER=2',
      'CURRENT_LAYER=3',
    ]);
    expect(textOf(jobOn('generic-marlin'))).not.toContain('SET_PRINT_STATS_INFO');
  });

  it("gives Moonraker the print's height, whether or not it knows the slicer", () => {
    const text = textOf(jobOn('generic-klipper'));
    const highest = (pattern) => Math.max(...Array.from(text.matchAll(pattern), (match) => Number(match[1])));
    expect(highest(/;BEFORE_LAYER_CHANGE\n(?:.*\n)?;(\d+\.?\d*)/g)).toBe(0.6);
    expect(highest(/G1\sZ(\d*\.?\d+)\s/g)).toBe(0.6);
  });

  it('gives the heights that were laid, not the one asked for', () => {
    const build = buildOf(5, 10);
    const layers = () => [...build.layers()].map((layer, i) => ({ ...layer, thicknessMm: [0.2, 0.1][i] ?? 0.3 }));
    const text = textOf(jobOn(undefined, {}, { settings: { layerMm: 0.1 } }), { ...build, layers });
    expect(text).toContain('; layer_height = 0.3\n; layer_height_range = 0.1 to 0.3\n');
  });

  function picturesIn(text) {
    return [...text.matchAll(/^; (thumbnail(?:_QOI)?) begin (\d+x\d+) (\d+)\n([^]*?); \1 end$/gm)].map(
      ([, tag, size, length, lines]) => {
        const base64 = lines.replace(/; |\n/g, '');
        expect(base64.length).toBe(Number(length));
        const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
        const { width, height, data } = tag === 'thumbnail' ? decodePng(bytes) : qoi.decode(bytes.buffer);
        expect(`${width}x${height}`).toBe(size);
        const solid = [...Array(width * height).keys()].filter((i) => data[4 * i + 3] > 128);
        return {
          name: `${tag} ${size}`,
          columns: new Set(solid.map((i) => i % width)).size,
          rows: new Set(solid.map((i) => Math.floor(i / width))).size,
        };
      },
    );
  }

  it('has the pictures and the model that a Prusa printer looks for', () => {
    const text = textOf(jobOn('prusa-mk4'));
    expect(picturesIn(text).map(({ name }) => name)).toEqual([
      'thumbnail_QOI 16x16',
      'thumbnail_QOI 313x173',
      'thumbnail_QOI 480x240',
      'thumbnail 320x240',
    ]);
    expect(text).toContain('; printer_model = MK4\n');
  });

  it('pictures the part in its pose', () => {
    const [upright, lying] = [0, 90].map((ry) =>
      picturesIn(textOf(jobOn(), undefined, PART, { ...VARIANT, ry })).at(-1),
    );
    // From 30° round and 28° up, a 10 x 10 x 40 post is 13.66 wide and 41.73 tall, and fills 92 % of 300 pixels.
    expect(upright.rows).toBeCloseTo(276, -0.6);
    expect(upright.columns).toBeCloseTo((276 * 13.66) / 41.73, -0.6);
    expect(lying.columns).toBeCloseTo(276, -0.6);
  });

  it('lets no name add a command or a field', () => {
    const job = jobOn(undefined, { thumbnails: [] });
    const others = (text) => text.split('\n').filter((line) => !/^; (part|printer) = [\w .,+()&'#-]*$/.test(line));
    const piece = fc.constantFrom(
      '\n',
      '\r',
      '\u2028',
      '\u0085',
      '\0',
      ';',
      '\\',
      'M104 S300',
      '; layer_height = 9',
      '\uff1b',
      'é',
      '{',
      'a',
    );
    const plain = others(textOf(job));
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
        const name = pieces.join('');
        expect(others(textOf({ ...job, printer: { ...job.printer, name } }, undefined, { ...PART, name }))).toEqual(
          plain,
        );
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});
