import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../basics/errors.ts';
import { fillTemplate } from './template.ts';

const VALUES = new Map(
  Object.entries({ hot: 215, size: [220, 210], type: 'PETG', notes: 'A\nPRINTER_MK3\nB', off: false, idle: 'nil' }),
);
const fill = (text) => fillTemplate(text, (name) => VALUES.get(name), 'the start code');

describe('fillTemplate', () => {
  it.each([
    ['M104 S[hot] S[hot_0] S{hot} S{hot[0]} S[hot[0]]', 'M104 S215 S215 S215 S215 S215'],
    ['{size[1]} [size_1] [size]', '210 210 220'],
    ['{2 + 3 * 4} {(2 + 3) * 4} {10 - 3 - 2} {-hot + 15} {7 % 4} {.5e1}', '14 20 5 -200 3 5'],
    ['{0.1 + 0.2} {1 / 3} {-0.0000001} {1000000 * 1000000}', '0.3 0.33333 0 1000000000000'],
    ['{min(hot, 170)} {max(1, 2)} {int(2.9)} {round(2.5)} {digits(3.14159, 0, 2)}', '170 2 2 3 3.14'],
    ['{type == "PLA" ? 170 : type =~ /.*PET.*/ ? 175 : 210}', '175'],
    ['{notes =~ /.*MK3.*/} {notes =~ /MK3/} {notes !~ /MK3/}', 'true false true'],
    ['{not off and hot >= 215 || false} {off == 0} {is_nil(idle[0])}', 'true true true'],
    ['{if hot < 200}a{elsif hot < 220}b{elsif true}c{else}d{endif}', 'b'],
    ['{if off}{if true}a{else}b{endif}{unknown}[unknown]{else}c{endif}', 'c'],
    ['{local a = hot - 15; if a > 100 then "S"; a else "none" endif} {a = 2 * a}[a]', 'S200 400'],
    ['{one_of(type, "PLA", "PETG")} {"if; then"} {type =~ /else;/}', 'true if; then false'],
    ['{interpolate_table(hot, (200, 10), (220, 30))} {interpolate_table(hot, (0, 1), (9, 2))}', '25 2'],
    ['{"{"}a{"}"} [1] ; [a b]', '{a} [1] ; [a b]'],
  ])('fills %s', (template, filled) => {
    expect(fill(template)).toBe(filled);
  });

  it.each([
    [
      'G28\nM141 S{chamber}',
      'Line 2 of the start code has {chamber}, which cannot be filled: "chamber" is not a known placeholder.',
    ],
    ['M104 S[cold]', '"cold" is not a known placeholder'],
    ['{size[2]}', '"size" has no item 2'],
    ['{hot / 0}', 'no finite number'],
    ['{type * 2}', '"PETG" is not a number'],
    ['{hot +}', 'it ends early'],
    ['{hot hot}', '"hot" is out of place'],
    ['{sqrt(4)}', '"sqrt" is not a known function'],
    ['{type =~ /(/}', 'not a regular expression'],
    ['M104 S{hot', 'its other brace is missing'],
    ['{if off}a', 'has no {endif}'],
    ['{else}', 'no {if} comes before it'],
    [`{${'('.repeat(5000)}}`, 'too long'],
  ])('refuses case %#', (template, message) => {
    expect(() => fill(template)).toThrow(message);
  });

  it('either fills any text or refuses it, and leaves no brace behind', () => {
    const piece = fc.constantFrom(
      ...'{ } { } [ ] ( ) ? : , if elsif else endif hot size type 1 0 - / == =~ /a/ min not \n'.split(' '),
      ' ',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
        let filled;
        try {
          filled = fill(pieces.join(''));
        } catch (error) {
          return error instanceof InputError;
        }
        return !/[{}]|NaN|undefined/.test(filled);
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});
