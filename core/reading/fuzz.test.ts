import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../basics/errors.ts';
import { readPart } from './read-part.ts';
import { circle, contourText, layers, rectangle } from './testing/contours.ts';
import { asciiStl, binaryStl, box, boxQuads, flipped, isClosed, meshXml, modelXml, threeMf } from './testing/shapes.ts';

const RUNS = { seed: 7, numRuns: 300 };

/** The promise of the readers: a closed solid with finite measures, or one line that names the fault. */
function expectPartOrMessage(name, bytes) {
  let part;
  try {
    part = readPart(name, bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^a\.\w+: \P{Cc}{5,400}$/u);
    return;
  }
  expect(part.volumeMm3).toBeGreaterThan(0);
  expect([part.volumeMm3, ...part.sizeMm, ...part.mesh.positionsMm].every(Number.isFinite)).toBe(true);
  expect(isClosed(part.mesh)).toBe(true);
}

const HOLLOW = [...box([20, 20, 20]), ...flipped(box([5, 5, 5], [5, 5, 5]))];
const STACK = layers(4, (i) => [rectangle(0, 0, 20 + i, 20), circle(10, 10, 4, 8)]);
const MODEL = modelXml(
  `<object id="1">${meshXml(HOLLOW)}</object><object id="2"><components><component objectid="1"/></components></object>`,
  '<item objectid="2" transform="1 0 0 0 1 0 0 0 1 5 5 0"/>',
);
const OBJ = boxQuads([9, 9, 9]).map(
  (quad) => `${quad.map((point) => `v ${point.join(' ')}\n`).join('')}f -4 -3 -2 -1\n`,
);

const TOKENS = [
  '\n',
  '\n\n',
  ' ',
  ',',
  ';',
  '"',
  '-',
  '.',
  '0',
  '7',
  '99999',
  'e9',
  'e-40',
  'e40',
  'nan',
  '/',
  '\\',
  '<',
  '\0',
];
const inserted = fc.oneof(
  fc.constantFrom(...TOKENS).map((token) => Buffer.from(token)),
  fc.uint8Array({ maxLength: 4 }),
);
const edits = fc.array(
  fc.tuple(fc.noBias(fc.nat()), inserted, fc.constantFrom('insert', 'overwrite', 'overwrite', 'delete')),
  { minLength: 1, maxLength: 4 },
);

function edited(original, changes) {
  return changes.reduce((bytes, [place, added, kind]) => {
    const at = place % (bytes.length + 1);
    const removed = { insert: 0, overwrite: added.length, delete: place % 40 }[kind];
    return Buffer.concat([
      bytes.subarray(0, at),
      kind === 'delete' ? Buffer.alloc(0) : added,
      bytes.subarray(at + removed),
    ]);
  }, Buffer.from(original));
}

test.each([
  ['binary STL', 'a.stl', binaryStl(HOLLOW)],
  ['ASCII STL', 'a.stl', asciiStl(HOLLOW)],
  ['OBJ', 'a.obj', OBJ.join('')],
  ['zip', 'a.3mf', threeMf(MODEL)],
  ["3MF's XML", 'a.3mf', threeMf(MODEL, {}, 0)],
  ['PTS', 'a.pts', contourText(STACK)],
  ['unmarked CSV', 'a.csv', contourText(STACK, { mark: '', row: (point) => point.join(',') })],
  ['IBL', 'a.ibl', contourText(STACK, { mark: 'begin curve\n', repeat: true })],
])('a damaged or truncated %s', (_, name, original) => {
  fc.assert(
    fc.property(edits, (changes) => expectPartOrMessage(name, edited(original, changes))),
    RUNS,
  );
  const length = fc.noBias(fc.nat(original.length));
  fc.assert(
    fc.property(length, (end) => expectPartOrMessage(name, Buffer.from(original).subarray(0, end))),
    RUNS,
  );
});

test('any bytes under any ending', () => {
  const name = fc.constantFrom('a.stl', 'a.obj', 'a.3mf', 'a.pts', 'a.bin');
  fc.assert(fc.property(name, fc.uint8Array({ maxLength: 300, size: 'max' }), expectPartOrMessage), RUNS);
});

test('any triangles on a small grid, where they share edges and planes', () => {
  const point = fc.tuple(fc.nat(2), fc.nat(2), fc.nat(1));
  const triangles = fc.array(fc.tuple(point, point, point), { maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(triangles, (soup) => expectPartOrMessage('a.stl', binaryStl(soup))),
    RUNS,
  );
});

test('any loops on a small grid, where they touch and overlap', () => {
  const loop = fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: 3, maxLength: 4 });
  const stack = fc.array(fc.array(loop, { minLength: 1, maxLength: 3 }), { minLength: 2, maxLength: 3 });
  fc.assert(
    fc.property(stack, (loops) =>
      expectPartOrMessage('a.pts', Buffer.from(contourText(layers(loops.length, (i) => loops[i])))),
    ),
    RUNS,
  );
});
