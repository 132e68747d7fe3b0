import { expect, it } from 'vitest';
import { kindOf, stemOf } from './file-names.ts';

it.each([
  ['A.STL', 'part'],
  ['a.3mf', 'part'],
  ['a.gcode.3mf', 'gcode'],
  ['a.gcode.gz', 'gcode'],
  ['a.step', 'part'],
  ['a.STP', 'part'],
  ['a.iges', undefined],
])('knows %s as %s', (name, kind) => expect(kindOf(name)).toBe(kind));

it.each([
  ['bracket v1.2.stl', 'bracket v1.2'],
  ['a\nM104 S300.stl', 'a_M104 S300'],
  ['..\\<b>:.stl', '__b__'],
  ['.stl', 'part'],
  ['CON.stl', 'CON_'],
  [`${'歯'.repeat(80)}.stl`, '歯'.repeat(66)],
])('makes a safe stem of %j', (name, stem) => expect(stemOf(name)).toBe(stem));
