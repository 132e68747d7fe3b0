import { readFileSync } from 'node:fs';
import { gzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../basics/limits.ts';
import { readPart } from './read-part.ts';
import { asciiStl, binaryStl, box, boxQuads, meshXml, modelXml, sectionAreasMm2, threeMf } from './testing/shapes.ts';

const read = (name, content, options?) => readPart(name, Buffer.from(content), options);
const BRICK = box([10.1, 20.2, 30.3], [-1 / 3, 0.7, 1e-3]);
const BINARY = binaryStl(BRICK);
const ASCII = asciiStl(BRICK);

describe('STL', () => {
  const twin = read('a.stl', BINARY);

  test('has its size, volume and name', () => {
    expect(twin.sizeMm.map((lengthMm) => lengthMm.toFixed(4))).toEqual(['10.1000', '20.2000', '30.3000']);
    expect(twin.volumeMm3).toBeCloseTo(10.1 * 20.2 * 30.3, 2);
    expect(twin).toMatchObject({ storedTriangles: 12, warnings: [] });
    expect(read('C:\\parts\\A\n.STL', BINARY).name).toBe('A .STL');
  });

  test.each(
    Object.entries({
      ASCII,
      'upper case with exponents': asciiStl(BRICK, 'x', (value) => Math.fround(value).toExponential(8)).toUpperCase(),
      'decimal commas': ASCII.replaceAll('.', ','),
      'CR line endings': ASCII.replaceAll('\n', '\r'),
      'UTF-16': Buffer.from(`\ufeff${ASCII}`, 'utf16le'),
      'normals that are not numbers': ASCII.replaceAll('normal 0 0 0', 'normal nan -nan(ind) 1.#QNAN'),
      'no normals and split keywords': ASCII.replaceAll(' normal 0 0 0', '').replaceAll('end', 'end '),
      'a binary header that begins with "solid"': binaryStl(BRICK, 'solid part\n facet normal'),
      'a binary count of zero': Buffer.from(BINARY).fill(0, 80, 84),
      'binary padding': Buffer.concat([BINARY, Buffer.alloc(7)]),
    }),
  )('gives the same mesh as %s', (_, content) => {
    expect(read('a.stl', content).mesh).toEqual(twin.mesh);
  });

  test('offers its solids as objects', () => {
    const text =
      asciiStl(box([10, 10, 10]), 'cube') + asciiStl([], 'empty') + asciiStl(box([5, 5, 20], [20, 0, 0]), '');
    expect(read('a.stl', text)).toMatchObject({ objects: ['cube', 'Object 2'], sizeMm: [25, 10, 20] });
    expect(read('a.stl', text).warnings).toEqual([expect.stringContaining('2 objects are taken together')]);
    expect(read('a.stl', text, { object: 1 })).toMatchObject({ sizeMm: [5, 5, 20], storedTriangles: 12, warnings: [] });
    expect(() => read('a.stl', text, { object: 2 })).toThrow('It holds 2 objects, so there is no object 3.');
  });
});

describe('OBJ', () => {
  const L_SHAPE = [
    [20, 10],
    [10, 10],
    [10, 20],
    [0, 20],
    [0, 0],
    [20, 0],
  ];
  const vertices = [0, 5].flatMap((z) => L_SHAPE.map(([x, y]) => `v ${x} ${y} ${z} 1 0 0 # red\n`)).join('');
  const walls = L_SHAPE.map((_, i) => `f ${i + 1}/1 ${((i + 1) % 6) + 1}//1 ${((i + 1) % 6) + 7}/1/1 ${i + 7}\n`).join(
    '',
  );
  const text = `mtllib l.mtl\no bracket\n${vertices}vt 0 0\nvn 0 0 1\ng walls\n${walls}f 6 5 4 \\\n 3 2 1\nf -6 -5 -4 -3 -2 -1`;

  test('reads every kind of corner, and splits a concave face within its outline', () => {
    const part = read('l.obj', text);
    expect(part).toMatchObject({ objects: ['bracket'], storedTriangles: 20, warnings: [] });
    expect(part.volumeMm3).toBeCloseTo(1500);
    const { positionsMm: p, triangles } = part.mesh;
    const spansNotch = (t) =>
      [0, 1].every((axis) => [0, 1, 2].reduce((sum, k) => sum + p[3 * triangles[3 * t + k] + axis], 0) > 30);
    expect(Array.from({ length: 20 }, (_, t) => t).filter(spansNotch)).toEqual([]);
    expect(sectionAreasMm2(part.mesh, [2])).toEqual([300]);
  });

  test('splits a bent quad from its first corner, as other programs do', () => {
    const quads = boxQuads([10, 10, 10]).map((quad) =>
      quad.map(([x, y, z]) => `v ${x} ${y} ${x + y + z === 30 ? 16 : z}\n`),
    );
    expect(read('a.obj', quads.map((quad) => `${quad.join('')}f -4 -3 -2 -1\n`).join('')).volumeMm3).toBeCloseTo(1200);
  });

  test('names the line of a bad face', () => {
    expect(() => read('l.obj', `${vertices}f 1 2 13`)).toThrow('Line 13: the face uses vertex 13');
    expect(() => read('l.obj', `${vertices}f 1 2`)).toThrow('Line 13: expected a third corner');
    expect(() => read('l.obj', vertices)).toThrow('vertices but no faces');
  });
});

describe('units', () => {
  test.each([
    [[2, 1, 0.5], 'in', '--units in makes it 50.8 × 25.4 × 12.7 mm'],
    [[0.05, 0.02, 0.1], 'm', '--units m makes it 50 × 20 × 100 mm'],
  ])('a part of %j is offered %s and not rescaled', (size, suggestedUnits, offer) => {
    const part = read('a.stl', binaryStl(box(size)));
    expect(part).toMatchObject({
      suggestedUnits,
      sizeMm: size.map(Math.fround),
      warnings: [expect.stringContaining(offer)],
    });
  });

  test('a chosen unit scales the part and ends the offer', () => {
    const bytes = binaryStl(box([2, 1, 0.5]));
    expect(read('a.stl', bytes, { units: 'in' }).volumeMm3).toBeCloseTo(25.4 ** 3, 1);
    expect(read('a.stl', bytes, { units: 'mm' }).warnings).toEqual([]);
  });

  test('a 5 mm cube is taken at its word', () => {
    expect(read('a.stl', binaryStl(box([5, 5, 5]))).suggestedUnits).toBeUndefined();
  });
});

describe('refuses', () => {
  const zip = threeMf(modelXml(`<object id="1">${meshXml(BRICK)}</object>`));
  const withValue = (value) =>
    binaryStl([
      ...BRICK,
      [
        [0, 0, 0],
        [1, 0, 0],
        [0, value, 0],
      ],
    ]);

  test.each([
    ['a.stl', '', 'It is empty'],
    ['a.pts', '\ufeff \r\n', 'It is empty'],
    [
      'a.stl',
      BINARY.subarray(0, 400),
      'truncated or not an STL: the header promises 12 triangles, but there is room for 6',
    ],
    ['a.stl', binaryStl(BRICK, 'solid x').subarray(0, 400), 'truncated'],
    ['a.stl', Buffer.from(BINARY).fill(255, 80, 84), 'promises 4,294,967,295 triangles'],
    ['a.stl', BINARY.subarray(80, 120), '40 bytes cannot hold the header'],
    ['a.stl', binaryStl([], 'part'), 'no triangles'],
    [
      'a.stl',
      ASCII.slice(0, ASCII.indexOf('endloop')),
      'Line 7: expected "endloop" but the file ends: it is truncated',
    ],
    ['a.stl', ASCII.slice(0, ASCII.indexOf('endsolid')), 'expected "endsolid" but the file ends'],
    ['a.stl', ASCII.replace('0.7', 'nan'), 'Line 4: expected a finite number but found "nan"'],
    ['a.stl', ASCII.replace('0.7', '1e60'), 'the limit is 1,000,000 mm'],
    ['a.stl', withValue(NaN), 'Triangle 13 has a coordinate that is not a finite number'],
    ['a.stl', withValue(2e6), 'the limit is 1,000,000 mm'],
    ['a.stl', zip, 'ends in .stl but holds a zip archive'],
    ['a.3mf', BINARY, 'ends in .3mf but holds a binary STL'],
    ['a.obj', ASCII, 'ends in .obj but holds an ASCII STL'],
    ['a.3mf', zip.subarray(0, 200), 'zip archive is truncated'],
    ['a.stl', '<!DOCTYPE html><html>', 'a web page'],
    ['a.stl', 'version https://git-lfs.github.com/spec/v1', 'Git LFS pointer'],
    ['a.stl', 'ISO-10303-21;\nHEADER;', 'a STEP model'],
    ['a.stl', '; sliced\nG28\nG1 X1 Y2', 'G-code'],
    ['a.stl', gzipSync(BINARY), 'gzip'],
    ['a.stl', Buffer.from('\x89PNG\r\n\x1a\n\0\0', 'latin1'), 'a picture'],
    ['a.stl', 'Dear printer,', 'holds other text'],
    ['a.doc', 'Dear printer,', 'not a part in a known format'],
  ])('%s, case %#', (name, content, cause) => {
    expect(() => read(name, content)).toThrow(
      expect.objectContaining({ name: 'InputError', message: expect.stringContaining(cause) }),
    );
  });

  test('too many triangles, by the count alone', () => {
    const bytes = Buffer.alloc(84 + 50 * (LIMITS.triangles + 1));
    bytes.writeUInt32LE(LIMITS.triangles + 1, 80);
    expect(() => readPart('a.stl', bytes)).toThrow('a.stl: It has more than the limit of 10,000,000 triangles.');
  });
});

test('a file with no known ending is read by its content', () => {
  expect(read('download', BINARY).storedTriangles).toBe(12);
  expect(read('part.txt', ASCII).storedTriangles).toBe(12);
});

test.each([
  ['shelf-bracket.stl', 5609],
  ['stepped-post.stl', 106984],
  ['mushroom.stl', 8033],
  ['hole-and-island.pts', 6894],
])('the sample %s needs no repair', (name, volumeMm3) => {
  const part = readPart(name, readFileSync(new URL(`../../resources/samples/${name}`, import.meta.url)));
  expect(part.warnings).toEqual([]);
  expect(part.volumeMm3).toBeCloseTo(volumeMm3, 0);
});
