import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../basics/errors.ts';
import { builtInPrinter } from '../profiles/catalogue.ts';
import { fitCalibration } from './fit.ts';
import { readTimes } from './read-times.ts';
import { fillTable, perform } from './testing/simulated-printer.ts';
import { writeRoutine } from './write-routine.ts';

const printer = builtInPrinter();
const read = (content) => readTimes('times.csv', Buffer.from(content), 'test', printer.bed);
const numbersOf = (content) =>
  read(content).measurements.map((one) => [one.turnDeg, one.segmentMm, one.lengthMm / one.seconds]);

const HEADER = 'turn_deg,segment_mm,length_mm,seconds';
const CLEAN = `${HEADER}\n10,0.5,250,62.5\n90,2,240,8\n`;

describe('a table of times', () => {
  it.each([
    ['plain', CLEAN],
    ['in UTF-16', Buffer.from(`\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`, 'utf16le')],
    [
      'in a code page',
      Buffer.from('Angle (°);Segment (mm);Length (mm);Time (s)\r10°;0,5;250;62,5\r90°;2;240;8', 'latin1'),
    ],
    ['under a title', `My printer, 3 May\n\n${CLEAN}\n,,,\nthe end`],
    ['with tabs', 'Turn angle\tSegment length [mm]\tPath length [mm]\tTime [s]\n10\t0,5\t250\t62,5\n90\t2\t240\t8'],
    ['with spaces', 'α  s    L    T\n10  0.5  250  62.5 s\n90  2 mm  240  8s'],
    ['quoted', '"turnDeg","segmentMm","lengthMm","seconds"\n"10","0,5","250","62,5"\n"90","2","240","8"'],
    ['reordered, with notes', 'no,time,length,angle,segment,note\n1,62.5,250,10,0.5,rattled 2 times\n2,8,240,90,2,'],
    ['with an unnamed index', `,${HEADER},note\n0,10,0.5,250,62.5,\n1,90,2,240,8,`],
    ['with empty columns', ';;turn;segment;;length;time;\n;;10;0,5;;250;62,5;\n;;90;2;;240;8;'],
    ['from a stopwatch', `${HEADER}\n10,0.5,250,1:02.50\n90,2,240,0:00:08`],
    ['with repeats', `${HEADER} 1,seconds 2,seconds 3\n10,0.5,250,62.4,62.5,63\n90,2,240,,8,`],
    ['with a pause to subtract', `${HEADER}\n0,0,0,1\n10,0.5,250,63.5\n90,2,240,9`],
    ['of speeds', 'alpha,s,speed (mm/s)\n10,0.5,4\n90,2,30'],
  ])('is read %s', (_, content) => {
    expect(numbersOf(content)).toEqual([
      [10, 0.5, 4],
      [90, 2, 30],
    ]);
  });

  it.each([
    ['', 'is empty'],
    ['10,0.5,250,62.5', 'needs a header'],
    [HEADER, 'no rows'],
    [`${HEADER}\n10,0.5,250,`, 'Line 2 has nothing under seconds'],
    [`${HEADER}\n10,0,5,250,62,5`, 'Line 2 has more numbers'],
    [`${HEADER}\n10,0.5,250,6x`, 'Line 2: "6x" under seconds is not a number'],
    [`${HEADER}\n270,0.5,250,6`, 'not between 0 and 180'],
    [`${HEADER}\n10,0.5,250,-6`, 'not between 0 and'],
    [`${HEADER}\n10,250,0.5,6`, 'no longer than the path'],
    [`${HEADER}\n10,0.5,250,0`, 'is zero'],
    [`${HEADER}\n0,0,0,1\n10,0.5,250,0.9`, 'no longer than the pause'],
    [`${HEADER},seconds\n10,0.5,250,6.2,62`, 'disagree: 6.2, 62 s'],
    ['length,time (ms)\n250,4000', '"time (ms)" is in another unit'],
    ['length,distance,time\n1,2,3', 'second one for the length'],
    ['kind,length,time\nspiral,2,3', 'not "spiral"'],
    [HEADER + '\n10,0.5,250,6'.repeat(2001), 'more than 2,000 rows'],
    ['x'.repeat(2 ** 20 + 1), 'under 1 MB'],
  ])('is refused in case %#', (content, message) => {
    expect(() => read(content)).toThrow(message);
  });

  it('gives finite numbers or one clear error, however it is mangled', () => {
    const { gcode, table } = writeRoutine('test', printer);
    const filled = fillTable(table, perform(gcode, printer.motion));
    const pieces = fc.constantFrom('', '0', '9', ',', ';', '.', '-', 'e9', 'e-9', '\n', '"', ' ', ':', 'NaN', '\0');
    const edits = fc.array(fc.tuple(fc.nat(filled.length), fc.nat(3), pieces), { maxLength: 4 });
    const survives = fc.property(edits, (changes) => {
      const text = changes.reduce((old, [at, cut, piece]) => old.slice(0, at) + piece + old.slice(at + cut), filled);
      try {
        expect(JSON.stringify(fitCalibration(read(text), printer))).not.toContain('null');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(survives, { seed: 1, numRuns: 500 });
  });
});
