import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../basics/errors.ts';
import { originOf, printerText, setValue } from '../data/printer-file.ts';
import { builtInFile, builtInMaterial, builtInPrinter, PRINTER_IDS } from './catalogue.ts';
import { parsePrinter } from './printer-schema.ts';
import { provenance } from './provenance.ts';
import { readPrinter } from './read-printer.ts';

const LEAST = {
  name: 'Least',
  bed: { x: 200, y: 200, z: 180 },
  motion: { firmware: 'klipper', maxVelocity: 300, maxAccel: 3000 },
};

function changed(key, value, file = LEAST) {
  const copy = structuredClone(file);
  setValue(copy, key, value, 'Test');
  return copy;
}

describe('a printer file', () => {
  it('needs only a name, a bed and motion', () => {
    expect(parsePrinter(LEAST)).toMatchObject({
      bed: { shape: 'rectangle', origin: 'corner' },
      nozzleMm: 0.4,
      filamentDiameterMm: 1.75,
      maxLayerMm: 0.32,
      retraction: { lengthMm: 0.8, speedMmS: 35, liftMm: 0, minTravelMm: 2 },
      writeLimits: false,
    });
  });

  it('takes its defaults from its other values', () => {
    expect(parsePrinter(changed('nozzleMm', 0.6)).maxLayerMm).toBe(0.48);
    expect(parsePrinter(changed('bed.shape', 'round')).bed.origin).toBe('centre');
    expect(parsePrinter(changed('bed.origin', 'center')).bed.origin).toBe('centre');
  });

  it.each([
    ['nozleMm', 0.6, '"nozleMm" is not a known key. Did you mean "nozzleMm"?'],
    ['retraction.length', 1, '"length" is not a known key in retraction. Did you mean "lengthMm"?'],
    ['motion.max_accel', 1, '"max_accel" is not a known key in motion. Did you mean "maxAccel"?'],
    ['motion.junctionDeviation', 1, '"junctionDeviation" in motion belongs to another firmware.'],
    ['materials.PLA.nozzle', 200, 'Did you mean "nozzleC"?'],
    ['motion.firmware', 'smoothie', 'motion.firmware must be "klipper" or "marlin" or "reprap"'],
    ['motion.firmware', undefined, 'motion.firmware is missing.'],
    ['bed.z', undefined, 'bed.z is missing.'],
    ['bed.x', '220', 'bed.x must be a number, not "220".'],
    ['bed.x', -5, 'bed.x must be at least 1, not -5.'],
    ['bed.shape', 'oval', 'bed.shape must be "rectangle" or "round", not "oval".'],
    ['bed', { x: 200, y: 180, z: 100, shape: 'round' }, 'bed.y must equal bed.x on a round bed.'],
    ['motion.maxAccel', 0, 'motion.maxAccel must be above 0, not 0.'],
    ['motion.maxAccel', Infinity, 'motion.maxAccel must be a number, not Infinity.'],
    ['maxLayerMm', 0.5, 'maxLayerMm must be at most nozzleMm (0.4), not 0.5.'],
    ['name', ' \n', 'name must not be empty.'],
    ['version', 2, 'saved by a newer Tiltwise (format 2)'],
  ])('is refused with %s = %j', (key, value, message) => {
    expect(() => parsePrinter(changed(key, value))).toThrow(message);
  });

  it.each([
    ['', 'The file is empty.'],
    ['{\n"name": "A",\n}', 'The JSON is broken on line 2: no comma may follow the last item.'],
    ['// Mine\n{"name": "A // B", "motion": {}}', 'on line 1: it cannot hold comments'],
    ['{"name": "Jo\'s #1",\n"nozzleMm": 0,4}', 'on line 2: decimals need a point'],
    ['{“name”: “A”}', 'straight double quotes'],
    ['{"name": "A"\n"bed": {}}', 'The JSON is broken on line 2'],
    ['{"name": "A"', 'The JSON is broken'],
    ['[printer]\nkinematics: corexy', 'tiltwise printers import'],
    ['[]', 'one JSON object'],
    ['{"name": "A", "bed": {"x": 1, "x": 2}}', 'The key "x" is given twice, the second time on line 1.'],
  ])('is refused as the text %j', (text, message) => {
    expect(() => readPrinter(text)).toThrow(message);
  });

  it('gives a printer or a message, whatever stands at any key', () => {
    const file = builtInFile('prusa-mk4');
    const keys = provenance(file, parsePrinter(file)).flatMap(({ key }) => [key, key.replace(/\.\w+$/, '')]);
    fc.assert(
      fc.property(fc.constantFrom(...keys), fc.jsonValue({ maxDepth: 2 }), (key, value) => {
        try {
          return parsePrinter(changed(key, value, file)).bed.x > 0;
        } catch (error) {
          return error instanceof InputError && !/\n|undefined|Invalid input/.test(error.message);
        }
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe('provenance', () => {
  it('tells defaults, sources and unverified figures apart, value by value', () => {
    const file = changed('motion.maxAccel', 4000, builtInFile('elegoo-neptune-4'));
    expect(originOf(file, 'motion.maxAccel')).toEqual({ source: 'Test', unverified: false });
    expect(originOf(file, 'motion.maxVelocity')).toEqual({
      source: expect.stringContaining('OrcaSlicer'),
      unverified: true,
    });
    expect(originOf(file, 'motion.squareCornerVelocity')).toEqual({ unverified: false });
    expect(originOf(LEAST, 'bed.x').source).toBe('Given in the file');
  });
});

describe('the catalogue', () => {
  it.each(PRINTER_IDS)('%s names a source for every value, and survives being saved', (id) => {
    const file = builtInFile(id);
    expect(provenance(file, builtInPrinter(id)).filter(({ source }) => source === 'Given in the file')).toEqual([]);
    expect(readPrinter(printerText(file)).printer).toEqual(builtInPrinter(id));
  });

  it('finds names as people type them', () => {
    expect(builtInPrinter().bed).toMatchObject({ x: 220, y: 220, z: 250 });
    for (const name of ['ender3', 'Ender 3', 'creality ender-3'])
      expect(builtInPrinter(name).name).toBe('Creality Ender-3');
    expect(builtInMaterial('PETG').maxFlowMm3S).toBe(8);
    expect(() => builtInPrinter('mk4')).toThrow('Did you mean "prusa-mk4"?');
    expect(() => builtInMaterial('toString')).toThrow('--material must be one of pla, petg, abs');
  });
});
