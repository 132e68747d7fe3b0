import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readPart } from '../read-part.ts';
import { binaryStl, box, flipped, isClosed, sectionAreasMm2 } from '../testing/shapes.ts';

const read = (triangles) => readPart('part.stl', binaryStl(triangles));
const CUBE = box([20, 20, 20]);
const INNER = box([10, 10, 10], [5, 5, 5]);

/** The area is the one that the slicer finds half-way up. */
function expectSolid(triangles, volumeMm3, areaMm2, warning?) {
  const part = read(triangles);
  expect(isClosed(part.mesh)).toBe(true);
  expect(part.volumeMm3).toBeCloseTo(volumeMm3, 0);
  expect(sectionAreasMm2(part.mesh, [part.sizeMm[2] / 2 + 0.01])[0]).toBeCloseTo(areaMm2, 1);
  expect(part.warnings).toEqual(warning ? [`Repaired the mesh: ${warning}.`] : []);
  return part;
}

describe('a faulty surface', () => {
  test('is welded, with minus zero as zero, and a sound one draws no warning', () => {
    const signed = CUBE.map((corners, t) =>
      corners.map((point) => point.map((value) => (t % 2 ? value || -0 : value))),
    );
    expect(expectSolid(signed, 8000, 400).mesh.positionsMm).toHaveLength(3 * 8);
  });

  test('loses a collapsed triangle, and the far vertex that only it used', () => {
    const part = expectSolid(
      [
        [
          [0, 0, 0],
          [0, 0, 0],
          [99, 0, 0],
        ],
        ...CUBE,
      ],
      8000,
      400,
      'dropped 1 triangle with a repeated corner',
    );
    expect(part.sizeMm).toEqual([20, 20, 20]);
  });

  test('loses its copies, whichever way they face', () => {
    expectSolid([...CUBE, ...CUBE], 8000, 400, 'dropped 12 duplicate triangles');
    expectSolid([...CUBE, ...flipped(CUBE)], 8000, 400, 'dropped 12 duplicate triangles');
    expectSolid([...CUBE, ...flipped([CUBE[5]])], 8000, 400, 'dropped 2 duplicate triangles, closed 1 hole');
  });

  test('has corners joined that nearly meet', () => {
    const shaken = CUBE.map((corners, t) => corners.map(([x, y, z]) => [x + t * 1e-4, y, z - t * 5e-5]));
    expect(expectSolid(shaken, 8000, 400, 'joined 36 open edges that nearly met').mesh.triangles).toHaveLength(36);
  });

  test('has T-junctions joined', () => {
    const [a, b, c] = CUBE[4];
    const middle = a.map((value, axis) => (value + b[axis]) / 2);
    expectSolid(CUBE.toSpliced(4, 1, [a, middle, c], [middle, b, c]), 8000, 400, 'joined 3 open edges that nearly met');
  });

  test('has its holes closed', () => {
    expectSolid(CUBE.toSpliced(4, 2), 8000, 400, 'closed 1 hole');
    expectSolid(CUBE.slice(4), 8000, 400, 'closed 2 holes');
  });

  test('loses a loose sheet', () => {
    const sheet = box([5, 5, 5], [30, 0, 0]).slice(4, 6);
    const part = expectSolid([...CUBE, ...sheet], 8000, 400, 'closed 1 hole, dropped 1 surface with no thickness');
    expect(part.sizeMm).toEqual([20, 20, 20]);
  });

  test('is refused if it is only a sheet', () => {
    expect(() => read(CUBE.slice(0, 2))).toThrow('enclose no volume');
  });

  test('gives the same solid whichever triangles are flipped, with one missing', () => {
    const flips = fc.array(fc.boolean(), { minLength: 12, maxLength: 12 });
    fc.assert(
      fc.property(flips, fc.nat(11), (flip, missing) => {
        const part = read(CUBE.map((corners, t) => (flip[t] ? corners.toReversed() : corners)).toSpliced(missing, 1));
        expect(isClosed(part.mesh)).toBe(true);
        expect(part.volumeMm3).toBeCloseTo(8000);
      }),
      { seed: 1 },
    );
  });
});

describe('shells', () => {
  test('a void stays a void, and an island in it stays solid', () => {
    expectSolid([...CUBE, ...flipped(INNER)], 7000, 300);
    expectSolid([...box([2, 2, 2], [9, 9, 9]), ...flipped(INNER), ...CUBE], 7008, 304);
  });

  test('a solid buried in another stays solid', () => {
    expectSolid([...CUBE, ...INNER], 9000, 400);
  });

  test('an inside-out model is turned with its void', () => {
    expectSolid([...flipped(CUBE), ...INNER], 7000, 300, 'turned 2 inside-out shells outwards');
  });

  test('an inside-out shell beside or through another is turned alone', () => {
    const turned = 'turned 1 inside-out shell outwards';
    expectSolid([...CUBE, ...flipped(box([10, 10, 10], [30, 5, 5]))], 9000, 500, turned);
    expectSolid([...CUBE, ...flipped(box([10, 10, 10], [15, 5, 5]))], 9000, 450, turned);
  });

  test('an inside-out shell in the cavity of another is no void', () => {
    const island = flipped(box([2, 2, 2], [9, 9, 9]));
    expectSolid([...CUBE, ...flipped(INNER), ...island], 7008, 304, 'turned 1 inside-out shell outwards');
  });

  test('solids may share an edge or a face', () => {
    expectSolid([...CUBE, ...box([20, 20, 20], [20, 20, 0])], 16000, 800);
    expectSolid([...CUBE, ...box([20, 20, 20], [20, 0, 0])], 16000, 800, 'dropped 4 duplicate triangles');
  });

  test('overlapping solids may share a base', () => {
    const part = read([...CUBE, ...box([20, 20, 30])]);
    expect(sectionAreasMm2(part.mesh, [1, 19, 21, 29])).toEqual([400, 400, 400, 400]);
    expect(isClosed(part.mesh)).toBe(true);
  });
});
