import { expect, it } from 'vitest';
import { setValue } from '../../core/data/printer-file.ts';
import { builtInFile, PRINTER_IDS } from '../../core/profiles/catalogue.ts';
import { parseFilament } from '../../core/profiles/filament-schema.ts';
import { parsePrinter } from '../../core/profiles/printer-schema.ts';
import { FIGURES, GROUPS, placeFault as placeFilamentFault } from '../filaments/fields.ts';
import { applyEdit } from './edits.ts';
import { placeFault } from './faults.ts';
import { formFor } from './form.ts';
import { tipFor } from './tips.ts';

const rowsOf = (file) => Object.values(formFor(file)).flatMap((groups) => groups.flatMap(({ rows }) => rows));

function faultOf(parse) {
  try {
    parse();
  } catch (error) {
    return error.message;
  }
  return 'It was accepted.';
}

it('explains every field of every firmware', () => {
  const deviation = structuredClone(builtInFile('generic-marlin'));
  setValue(deviation, 'motion.jerk', undefined);
  const keys = [...PRINTER_IDS.map(builtInFile), deviation].flatMap(rowsOf).flatMap(({ cells }) => cells);
  expect(keys.map(({ key }) => key).filter((key) => !tipFor(key))).toEqual([]);
});

it.each(['generic-marlin', 'generic-klipper'])('marks a negative number on its own field of %s', (id) => {
  const cells = rowsOf(builtInFile(id)).flatMap(({ kind, cells }) => (kind === 'number' ? cells : []));
  const placed = cells.map(({ key }) => {
    const file = structuredClone(builtInFile(id));
    applyEdit(file, key, -1, parsePrinter(file));
    return placeFault(
      faultOf(() => parsePrinter(file)),
      formFor(file),
    ).key;
  });
  expect(placed).toEqual(cells.map(({ key }) => key));
});

it('shows every figure of a filament, and marks a negative one on its own field', () => {
  const keys = Object.values(GROUPS).flat();
  expect(keys.toSorted()).toEqual(Object.keys(FIGURES).toSorted());
  const place = (more) => placeFilamentFault(faultOf(() => parseFilament({ name: 'Blue', type: 'PLA', ...more }))).key;
  expect(keys.map((key) => place({ [key]: -1 }))).toEqual(keys);
  expect([place({ name: '' }), place({ type: 'PC' })]).toEqual(['name', 'type']);
});
