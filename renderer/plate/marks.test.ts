import { expect, test } from 'vitest';
import { newObject, shapeOf } from '../../core/data/plate.ts';
import { readPart } from '../../core/reading/read-part.ts';
import { binaryStl, box } from '../../core/reading/testing/shapes.ts';
import { marksFor, rulesOf } from './marks.ts';

const parts = [readPart('box.stl', binaryStl(box([10, 20, 30])))];
const near = (vector) => vector.map((value) => expect.closeTo(value));

test('a face picked on a scaled mirror image is the same face at any other scale', () => {
  const reshaped = { ...newObject(0, 'box'), scalePercent: 200, mirrored: true };
  // The file's right side, near its edge with the top.
  const face = { normal: [-1, 0, 0], pointMm: [-20, 10, 59.5] };
  const marks = marksFor({ fine: [face], down: face }, reshaped);
  expect(marks).toEqual({ fineFacesMm: [[10, 5, 29.75]], faceDown: [1, 0, 0] });

  const object = { ...reshaped, ...marks, scalePercent: 50 };
  const { fine, down } = rulesOf(object, shapeOf({ parts }, object).mesh);
  expect(fine).toEqual([{ normal: near([-1, 0, 0]), pointMm: [-5, 2.5, 14.875] }]);
  expect([down.normal, down.pointMm[0]]).toEqual([[-1, 0, 0], -5]);
});

test('a rule that is not named is left as it is', () => {
  expect(Object.keys(marksFor({ load: undefined }, newObject(0, 'box')))).toEqual(['load']);
});
