import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { areaOf, coneVolumeMm3 } from '../measure.ts';
import { readPart } from '../read-part.ts';
import { circle, circleArea, contourText, layers, rectangle } from '../testing/contours.ts';
import { isClosed, sectionAreasMm2 } from '../testing/shapes.ts';

const read = (text, options?, name = 'a.pts') => readPart(name, Buffer.from(text), options);
const sumOver = (mesh, measure) =>
  Array.from({ length: mesh.triangles.length / 3 }, (_, t) => measure(mesh, t)).reduce((a, b) => a + b);

/** A plate with a hole, an island in the hole and a pin beside it. */
const LOOPS = [rectangle(-5, 0, 40, 30), circle(15, 15, 10), circle(15, 15, 4), circle(45, 15, 3)];
const AREA_MM2 = 1200 - circleArea(10) + circleArea(4) + circleArea(3);
const STACK = layers(5, () => LOOPS);
const CLEAN = contourText(STACK);
const withRows = (row, options?) => contourText(STACK, { row, ...options });
const joined = (separator) => (point) => point.map((value) => value.toFixed(4)).join(separator);
const mapLoops = (change) => STACK.map(({ z, loops }) => ({ z, loops: change(loops) }));

function ibl({ z, loops }, section) {
  const curves = loops.flatMap((loop) => [loop.slice(0, 2), loop.slice(1, 3).reverse(), [...loop.slice(2), loop[0]]]);
  const rows = (curve) =>
    curve.map((point, i) => `\t${curve.length > 2 ? i + 1 : ''} ${joined(' ')([...point, z])}\n`).join('');
  return `Begin section ! ${section + 1}\n${curves.map((curve) => `  Begin curve\n${rows(curve)}`).join('')}`;
}

describe('as saved or typed', () => {
  const clean = read(CLEAN);

  test('the clean file has its layers, size and volume', () => {
    expect(clean).toMatchObject({ layerTopsMm: [0.2, 0.4, 0.6, 0.8, 1], sizeMm: [53, 30, 1], warnings: [] });
    expect(clean.volumeMm3).toBeCloseTo(AREA_MM2, 1);
  });

  test.each(
    Object.entries({
      'tabs and CRLF': withRows(joined('\t')).replaceAll('\n', '\r\n'),
      'commas and a heading': `X (mm),Y (mm),Z (mm)\n${withRows(joined(','), { mark: ',,\n' })}`,
      'semicolons and decimal commas': `\ufeffX;Y;Z\n${withRows(joined(';')).replaceAll('.', ',')}`,
      'spaces and decimal commas': CLEAN.replaceAll('.', ','),
      exponents: withRows((point) => point.map((value) => Number(value.toFixed(4)).toExponential()).join(' ')),
      'a count': `380\n${CLEAN}`,
      'a title': `Bracket 12, rev 3, 2 copies\n${CLEAN}`,
      'a count before each loop': STACK.flatMap(({ z, loops }) =>
        loops.map((loop) => `${loop.length}\n${contourText([{ z, loops: [loop] }], { mark: '' })}`),
      ).join(''),
      'a Creo banner and remarks': `! DATUM POINT ARRAY DATA FILE\n! CARTESIAN coordinates:\n${withRows((point) => `${joined('   ')(point)} ! PNT`)}`,
      'headings between loops': withRows(undefined, { mark: 'Loop 2\n' }),
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'a legacy code page': Buffer.from(`Maße in mm\n${CLEAN}`, 'latin1'),
      'columns in another order': `z,note,x,y\n${withRows(([x, y, z]) => `${z},ok,${joined(',')([x, y])}`)}`,
      'points numbered in each loop': withRows((point, i) => `${i + 1} ${joined(' ')(point)}`, { mark: '' }),
      'labelled points': withRows((point, i) => `P${i} ${joined(' ')(point)}`),
      'top-down order': contourText(STACK.toReversed()),
      'one feature after another': LOOPS.map((loop) =>
        contourText(
          layers(5, () => [loop]),
          { mark: '' },
        ),
      ).join(''),
      'negative z': contourText(STACK.map(({ z, loops }) => ({ z: z - 7.3, loops }))),
      'z that wavers in its last digit': withRows(([x, y, z], i) => joined(' ')([x, y, z + (i % 2) * 1e-4])),
      'loops in reverse': contourText(mapLoops((loops) => loops.toReversed().map((loop) => loop.toReversed()))),
      'a loop listed twice': contourText(mapLoops((loops) => [...loops, loops[1]])),
      'repeated first points': withRows(undefined, { mark: '', repeat: true }),
      'repeated first points, double-spaced': withRows(undefined, { mark: '', repeat: true }).replaceAll('\n', '\n\n'),
      'a stray empty line': CLEAN.split('\n').toSpliced(12, 0, '').join('\n'),
      'IBL curves': `open\narclength\n${STACK.map(ibl).join('\n')}`,
    }),
  )('%s', (_, text) => {
    const { layerTopsMm, sizeMm, warnings } = clean;
    expect(read(text, {}, 'A.PTS')).toMatchObject({
      layerTopsMm,
      sizeMm,
      warnings,
      volumeMm3: expect.closeTo(clean.volumeMm3, 6),
    });
  });

  test('a unit in the heading is offered, not applied', () => {
    const text = `x [in];y [in];z [in]\n${withRows(joined(';'))}`;
    expect(read(text)).toMatchObject({ suggestedUnits: 'in', sizeMm: [53, 30, 1] });
    expect(read(text, { units: 'cm' })).toMatchObject({
      layerTopsMm: [2, 4, 6, 8, 10],
      sizeMm: [530, 300, 10],
      warnings: [],
    });
  });

  test('a file in metres keeps its layers apart, and is offered its unit', () => {
    const text = withRows((point) => point.map((value) => (value / 1000).toFixed(7)).join(' '));
    expect(read(text)).toMatchObject({ suggestedUnits: 'm', layerTopsMm: { length: 5 } });
    expect(read(text, { units: 'm' }).volumeMm3).toBeCloseTo(AREA_MM2, 1);
  });
});

describe('loops with no mark', () => {
  const unmarked = (loops) =>
    read(
      contourText(
        layers(5, () => loops),
        { mark: '' },
      ),
    );

  test.each([
    ['a plate with holes and islands', LOOPS, AREA_MM2],
    ['a tube', [circle(0, 0, 10), circle(0, 0, 7)], circleArea(10) - circleArea(7)],
    ['a tube whose bore runs clockwise', [circle(0, 0, 10), circle(0, 0, 7).reverse()], circleArea(10) - circleArea(7)],
    ['two squares', [rectangle(0, 0, 10, 10), rectangle(15, 0, 10, 10)], 200],
  ])('are told apart in %s, with a warning', (_, loops, areaMm2) => {
    expect(unmarked(loops)).toMatchObject({
      volumeMm3: expect.closeTo(areaMm2, 1),
      warnings: [expect.stringMatching(/line \d+/)],
    });
  });

  test.each([
    [
      'a slot',
      [...circle(0, 0, 5).slice(6, 19), ...circle(40, 0, 5).slice(18), ...circle(40, 0, 5).slice(0, 7)],
      400 + circleArea(5),
    ],
    [
      'an I-beam that starts at its web',
      [
        [9, 2],
        [0, 2],
        [0, 0],
        [20, 0],
        [20, 2],
        [11, 2],
        [11, 28],
        [20, 28],
        [20, 30],
        [0, 30],
        [0, 28],
        [9, 28],
      ],
      132,
    ],
  ])('are not imagined in %s', (_, loop, areaMm2) => {
    expect(unmarked([loop])).toMatchObject({ volumeMm3: expect.closeTo(areaMm2, 1), warnings: [] });
  });
});

describe('a guide column', () => {
  const COLUMN = circle(-20, 0, 2, 8);
  const beside = (from, to, options?) =>
    read(
      contourText(
        layers(9, (i) => [COLUMN, ...(i >= from && i < to ? LOOPS : [])]),
        options,
      ),
    );

  test.each([{}, { mark: '' }, { mark: '', repeat: true }])('is dropped with its layers (%j)', (options) => {
    const part = beside(3, 8, options);
    expect(part).toMatchObject({ layerTopsMm: [0.2, 0.4, 0.6, 0.8, 1], sizeMm: [53, 30, 1] });
    expect(part.warnings).toContain('Dropped a guide column, and the 4 layers that held nothing else.');
  });

  test.each([
    [0, 9],
    [0, 5],
    [4, 9],
  ])('is not a pin beside layers %i to %i', (from, to) => {
    expect(beside(from, to).volumeMm3).toBeCloseTo(0.2 * (9 * circleArea(2, 8) + (to - from) * AREA_MM2), 1);
  });

  test('is not the wall of a hollow box', () => {
    const text = contourText(
      layers(5, (i) => [rectangle(0, 0, 20, 20), ...(i === 2 ? [rectangle(5, 5, 10, 10)] : [])]),
    );
    expect(read(text)).toMatchObject({ volumeMm3: expect.closeTo(380), warnings: [] });
  });
});

describe('the rebuilt solid', () => {
  test('keeps uneven layers, the first as thick as the second', () => {
    const stack = [5, 5.1, 5.4, 5.6].map((z) => ({ z, loops: [rectangle(0, 0, 20, 20)] }));
    expect(read(contourText(stack)).layerTopsMm).toEqual([0.1, 0.2, 0.5, 0.7]);
  });

  test('has flat faces only where the shape steps', () => {
    const { mesh } = read(
      contourText(layers(10, (i) => [rectangle(0, 0, (i < 5 ? 20 : 10) + (i % 2) * 0.004, 10)], 1)),
    );
    expect(sumOver(mesh, areaOf)).toBeCloseTo(2 * 200 + 5 * 60 + 5 * 40, 0);
  });

  test('unites loops that overlap', () => {
    const text = contourText(layers(5, () => [rectangle(0, 0, 20, 20), rectangle(10, 10, 20, 20)]));
    expect(read(text).volumeMm3).toBeCloseTo(700);
  });

  test('is closed, and slices back to each contour', () => {
    const place = fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 5, max: 12 }));
    fc.assert(
      fc.property(fc.array(place, { minLength: 2, maxLength: 8 }), (places) => {
        const stack = layers(
          places.length,
          (i) => [circle(places[i][0], 0, places[i][1]), circle(places[i][0], 1, 2)],
          1,
        );
        const { mesh, volumeMm3 } = read(contourText(stack));
        expect(isClosed(mesh)).toBe(true);
        expect(sumOver(mesh, coneVolumeMm3)).toBeCloseTo(volumeMm3, 1);
        expect(
          sectionAreasMm2(
            mesh,
            stack.map(({ z }) => z - 0.5),
          ),
        ).toEqual(places.map(([, radius]) => expect.closeTo(circleArea(radius) - circleArea(2), 1)));
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});

describe('refuses', () => {
  const scattered = (columns) =>
    Array.from({ length: 50 }, (_, i) => [1, 2, 3].map((k) => Math.sin(i * k).toFixed(3)).join(' ') + columns).join(
      '\n',
    );
  const withLine = (line, text) =>
    CLEAN.split('\n')
      .with(line - 1, text)
      .join('\n');

  test.each([
    [`50\n${scattered(' -1003 60 253 230')}`, 'It is a point cloud'],
    [scattered(' 17'), 'It is a point cloud'],
    [scattered(''), 'It is a point cloud'],
    ['version: 1\nn_points:  3\n{\n1 2\n3 4\n5 6\n}', 'face landmarks'],
    [`! CYLINDRICAL coordinates:\n${CLEAN}`, 'cylindrical coordinates'],
    [withRows(joined(',')).replaceAll('.', ','), 'Line 1: commas seem to separate both'],
    [withLine(3, '1,250 30.0 0.2'), 'Line 3: "1,250" is ambiguous'],
    [withLine(1, '-5.0 O.0 0.2'), 'Line 1: "O.0" is not a finite number'],
    [withLine(2, 'NaN NaN NaN'), 'Line 2: "NaN" is not a finite number'],
    [withLine(2, '#REF! 0 0.2'), 'Line 2: "#REF!" is not a finite number'],
    [withLine(3, '35.0 30.0'), 'Line 3: expected 3 values'],
    [withLine(3, '35e9 30 0.2'), 'the limit is 1,000,000 mm'],
    [`3800\n${CLEAN}`, 'Line 1 promises 3,800 points, but the file holds 380'],
    [withRows(undefined, { repeat: true }).split('\n').slice(0, -9).join('\n'), 'The file is truncated'],
    [
      contourText(
        layers(3, () => [
          [
            [0, 0],
            [9, 9],
            [9, 0],
            [0, 9],
          ],
        ]),
      ),
      'Lines 1 to 4: the outline crosses itself',
    ],
    [contourText(STACK.slice(0, 1)), 'two layers or more'],
    [withRows(([x, y, z]) => joined(' ')([x, z, y])), 'planes of equal Y'],
    [contourText(layers(20_001, () => [rectangle(0, 0, 5, 5)])), 'limit of 20,000 layers'],
    ['x,y,z\n', 'It holds no points'],
  ])('case %#', (text, cause) => {
    expect(() => read(text)).toThrow(cause);
  });
});

test.each([
  ['-,-,mm,mm,mm', undefined],
  [',,[mm],[mm],[mm]', undefined],
  ['number,number,length,length,height\n-,-,mm,mm,mm', undefined],
  ['-,-,in,in,in', 'in'],
  ['(-),(-),(cm),(cm),(cm)', 'cm'],
])('reads past the rows %j under the heading', (under, suggestedUnits) => {
  const rows = [1, 2, 3].flatMap((layer) => rectangle(0, 0, 20, 12).map((at) => [layer, 1, ...at, layer / 5].join()));
  const part = read(['layer,loop,x,y,z', under, ...rows].join('\n'), {}, 'a.csv');
  expect([part.volumeMm3, part.suggestedUnits]).toEqual([expect.closeTo(144), suggestedUnits]);
});

test('scales the layers with the outlines', () => {
  const part = read(contourText(layers(3, () => [rectangle(0, 0, 20, 12)])), { scalePercent: 150 });
  expect(part.layerTopsMm).toEqual([0.3, 0.6, 0.9].map((mm) => expect.closeTo(mm, 6)));
  expect(part.volumeMm3).toBeCloseTo(144 * 1.5 ** 3, 3);
});
