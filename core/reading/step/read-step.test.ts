import { expect, test } from 'vitest';
import { openParts } from '../open-parts.ts';
import { openPart } from '../read-part.ts';
import { isClosed } from '../testing/shapes.ts';
import { stepSample } from '../testing/step.ts';

const CUBE = stepSample('cube-units/cube-mm.step').toString();
const withData = (lines) => CUBE.replace('DATA;', `DATA;\n${lines.join('\n')}`);
const usage = (id, outer, inner) => `#${id}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#${outer},#${inner},$);`;

test.each(['mm', 'in', 'm'])('a one-metre cube drawn in %s', async (unit) => {
  const part = await openPart('a.step', stepSample(`cube-units/cube-${unit}.step`));
  expect(part).toMatchObject({ sizeMm: Array(3).fill(expect.closeTo(1000, 2)), objects: ['Cube'], warnings: [] });
});

test('keeps its own unit, and takes a scale', async () => {
  const part = await openPart('a.STP', stepSample('cube-units/cube-in.step'), { units: 'in', scalePercent: 2 });
  expect(part.volumeMm3).toBeCloseTo(8000, 1);
  expect(part.warnings).toEqual([expect.stringContaining('--units is ignored')]);
});

test('a cube of 10 mm with one edge rounded to 5 mm has its true volume', async () => {
  const { volumeMm3, mesh } = await openPart('a.step', stepSample('rounded-cube/rounded-cube.step'));
  expect(volumeMm3 / (1000 - 10 * 25 * (1 - Math.PI / 4))).toBeCloseTo(1, 3);
  expect(isClosed(mesh)).toBe(true);
});

test('an assembly has its solids in place, and its copies are known', async () => {
  const bytes = stepSample('cax-if/as1-oc-214.stp');
  const { parts, objects } = await openParts('a.stp', bytes, { apart: true });
  const counts = parts.map(({ name }, i) => [name, objects.filter(({ part }) => part === i).length]);
  expect(Object.fromEntries(counts)).toEqual({ nut: 8, rod: 1, bolt: 6, 'l-bracket': 2, plate: 1 });
  expect((await openPart('a.stp', bytes)).sizeMm).toEqual([200, 150, 84].map((mm) => expect.closeTo(mm, 1)));
});

test('takes texts and comments as such', async () => {
  const text = withData(["/* it's END-ISO-10303-21 */", "#9001=PLANE('#77777 /* it''s',#9002);", "#9002=X('');"]);
  expect((await openPart('a.step', Buffer.from(text))).volumeMm3).toBeCloseTo(1e9, -3);
});

test.each([
  ['truncated', CUBE.slice(0, 9000), 'truncated'],
  ['missing a surface', CUBE.replace(/#\d+ = PLANE.*/, ''), 'which it does not define'],
  [
    'with an edge made of itself',
    withData(["#9001=ORIENTED_EDGE('',*,*,#9001,.T.);"]),
    'shape #9001 is part of itself',
  ],
  ['with an assembly in itself', withData([usage(9001, 1, 2), usage(9002, 2, 1)]), 'is part of itself'],
  [
    'that expands a millionfold',
    withData(Array.from({ length: 60 }, (_, i) => usage(9000 + i, Math.floor(i / 10), Math.floor(i / 10) + 1))),
    'limit of 100,000 placed objects',
  ],
  ['with a bracket too many', withData(['#9001=X(();']), 'brackets of #9001'],
  ['of bad syntax', CUBE.replace('DATA;', 'DATUM;'), 'It is damaged'],
  ['that only refers to other files', stepSample('cax-if/s1-c5-214/s1-c5-214.stp'), 'refers to other files'],
  ['of other text', 'Dear printer,', 'not a STEP file'],
])('refuses a file %s', async (_, content, cause) => {
  await expect(openPart('a.step', Buffer.from(content))).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(new RegExp(`^a.step: .*${cause}.*$`)),
  });
});
