import { describe, expect, it } from 'vitest';
import { formatCsv } from '../basics/format-csv.ts';
import { formatDuration, formatNumber } from '../basics/format.ts';
import { AS_LOADED } from '../data/variant.ts';
import { angleTable, describeLie, describePose, describeSaving, sharesOf } from './format-variant.ts';

describe('numbers', () => {
  it.each([
    [-0.2, '0 s'],
    [59.6, '1 min 00 s'],
    [725, '12 min 05 s'],
    [3599.7, '1 h 00 min'],
    [7190, '2 h 00 min'],
    [-90, '-1 min 30 s'],
  ])('writes %d s as %s', (seconds, text) => expect(formatDuration(seconds)).toBe(text));

  it('groups digits and drops the sign of zero', () => {
    expect([formatNumber(-1234567.891, 2), formatNumber(999.96, 1), formatNumber(-0.04, 1)]).toEqual([
      '-1,234,567.89',
      '1,000.0',
      '0.0',
    ]);
  });
});

describe('results', () => {
  const good = { ...AS_LOADED, printable: true };
  const bad = { ...AS_LOADED, printable: false, reason: 'It leaves the bed.' };
  const result = (changes) => ({ variants: [good], asLoaded: good, skippedPoses: [], ...changes });
  const saving = (poseSeconds, fillSeconds, layeringSeconds) => {
    const seconds = poseSeconds + fillSeconds + layeringSeconds;
    return { seconds, percent: seconds / 10, poseSeconds, fillSeconds, layeringSeconds };
  };

  it('names only the turns that are made', () => {
    expect([describePose(AS_LOADED), describePose({ rx: -12.345, ry: 0, rz: 90 })]).toEqual([
      'as loaded',
      'X -12.3°, Z 90°',
    ]);
  });

  it.each([
    [
      { saving: saving(130, -5, 240) },
      'The winner is 6 min 05 s (36.5 %) faster than the part as loaded: orientation saves 2 min 10 s, infill costs 5 s and layer height saves 4 min 00 s.',
    ],
    [{ saving: saving(0, 0, 0) }, 'The winner takes the same time as the part as loaded.'],
    [
      { saving: saving(-20, 0, 0), variants: [{ ...good, rx: 90 }], asLoaded: bad },
      'The winner is 20 s (2.0 %) slower than the part as loaded: orientation costs 20 s. As loaded it is ruled out: it leaves the bed.',
    ],
    [
      { variants: [{ ...bad, reason: 'It topples.' }], asLoaded: bad },
      'No variant is printable. As loaded, it leaves the bed.',
    ],
    [
      { variants: [{ ...good, excluded: 'Too slow' }, bad] },
      'No printable variant keeps your limits. The nearest: too slow.',
    ],
  ])('explains result %#', (changes, sentence) => expect(describeSaving(result(changes))).toBe(sentence));

  it.each([
    [0, 0, 'as loaded'],
    [0, 180, 'upside down'],
    [0, 270, 'on its left side'],
    [0, 90, 'on its right side'],
    [90, 0, 'on its front'],
    [-35, 0, 'tilted 35° onto its back'],
  ])('calls X %i°, Y %i° "%s"', (rx, ry, name) => expect(describeLie({ rx, ry })).toBe(name));

  it('rounds the shares of a saving so that they add up as shown', () => {
    const shown = (...shares) => sharesOf(saving(...shares)).map(({ seconds }) => seconds);
    expect(shown(20.4, 10.4, 5.4)).toEqual([21, 10, 5]);
    expect(shown(3625, 25, 85)).toEqual([3660, 60]);
  });

  it('tabulates the best variant at each turn', () => {
    const variants = [
      { rx: 90, ry: 0 },
      { rx: 0, ry: 30 },
      { rx: 90, ry: 0, worse: true },
    ];
    expect(angleTable(variants)).toEqual({
      rxs: [0, 90],
      rys: [0, 30],
      cells: [
        [undefined, variants[1]],
        [variants[0], undefined],
      ],
    });
  });
});

describe('formatCsv', () => {
  it('quotes text, and leaves numbers as numbers', () => {
    expect(formatCsv([['a,"b"', -1.5, undefined, true], ['x-y']])).toBe('"a,""b""",-1.5,,true\r\nx-y\r\n');
    expect(formatCsv([['Träger']])).toBe('\uFEFFTräger\r\n');
  });

  it.each([
    ['=1+1.stl', "'=1+1.stl"],
    ['+1', "'+1"],
    [' -1', "' -1"],
    ['@SUM(A1)', "'@SUM(A1)"],
    ['a;=1', `"a;'=1"`],
  ])('keeps %j from running as a formula', (name, cell) => expect(formatCsv([[name]])).toBe(`${cell}\r\n`));
});
