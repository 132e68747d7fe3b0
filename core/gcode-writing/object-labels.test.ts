import { expect, test } from 'vitest';
import { builtInPrinter } from '../profiles/catalogue.ts';
import { objectLabels } from './object-labels.ts';

const outline = [Int32Array.of(10_000, 20_000, 30_000, 20_000, 20_000, 25_000, 30_000, 40_000, 10_000, 40_000)];
const labelsOn = (id, names, changes = {}) =>
  objectLabels(
    names.map((name) => ({ name, outline })),
    { ...builtInPrinter(id), ...changes },
  );

test('Klipper gets a name, a centre and a convex outline', () => {
  const { definitions, starts, ends } = labelsOn('creality-k1', ['Clip.stl']);
  const [, polygon] = /^EXCLUDE_OBJECT_DEFINE NAME=Clip_1 CENTER=20,30 POLYGON=(\S+)\n$/.exec(definitions);
  expect(JSON.parse(polygon).map(String).sort()).toEqual(['10,20', '10,40', '30,20', '30,40']);
  expect(starts).toEqual(['; printing object Clip_1\nEXCLUDE_OBJECT_START NAME=Clip_1\n']);
  expect(ends).toEqual(['EXCLUDE_OBJECT_END NAME=Clip_1\n; stop printing object Clip_1\n']);
});

test('M486 carries names only where the firmware reads them as names', () => {
  expect(labelsOn('prusa-mk4', ['Cap']).definitions).toBe('M486 S0\nM486 ACap_1\nM486 S-1\n');
  expect(labelsOn('ender-3', ['Cap', 'Cup'], { objectLabels: 'M486' }).definitions).toBe('M486 T2\n');
  const reprap = { objectLabels: 'M486', motion: { firmware: 'reprap' } };
  expect(labelsOn('ender-3', ['Cap'], reprap).definitions).toBe('M486 S0 A"Cap_1"\nM486 S-1\n');
});

test('a printer without labels gets only comments', () => {
  const { definitions, starts, ends } = labelsOn('generic-klipper', ['a']);
  expect(definitions + starts[0] + ends[0]).toBe('; printing object a_1\n; stop printing object a_1\n');
});

test('any name becomes one short word of its own', () => {
  const names = ['x\nM104 S300', 'a b="c";#*', '歯車.stl', 'Träger.step', 'TRAGER', 'y'.repeat(300)];
  const words = labelsOn('generic-marlin', names).starts.map((line) => line.slice('; printing object '.length, -1));
  expect(words).toEqual(['x_M104_S300_1', 'a_b_c_2', 'object_3', 'Trager_4', 'TRAGER_5', `${'y'.repeat(24)}_6`]);
});
