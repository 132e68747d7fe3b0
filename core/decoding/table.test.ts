import { expect, test } from 'vitest';
import { parseNumber, readTable } from './table.ts';

const numbersIn = (line) => [...readTable(line)][0].cells.map(parseNumber);

test.each([
  '-1.5 2 1250.25',
  ' \t-1.5\t2\t\t1250.25 ',
  '-1.5,2,1250.25',
  '-1.5 , 2, 1250.25,',
  '-1.5,2 1250.25',
  '-1,5;2;1250,25',
  ';;-1,5; 2 ;1.250,25;;',
  '-1,5 2 1250,25',
  '-1,5, 2, 1250,25',
  '"-1,5","2","1\u00a0250,25"',
  '-1.5,2,"1,250.25"',
  '"-1.5 2 1250.25"',
  '| -1.5 | 2 | 1250.25 |',
  '{-1.5, 2, 1250.25}',
  '−15e-1 +2. .125025D+4',
  '-1.5，2，1250.25',
  '-1.5 2 1250.25 ! a remark, 7; 8',
  '-1.5 2 1250.25 # 7',
])('reads the row %j', (line) => {
  expect(numbersIn(line)).toEqual([-1.5, 2, 1250.25]);
});

test.each(['', '-', '1e', '1e999', 'NaN', 'Infinity', '0x10', '1.2.3', '1,2,3', '5mm'])('%j is no number', (cell) => {
  expect(parseNumber(cell)).toBeUndefined();
});

test('keeps an empty cell between others, and error values that look like comments', () => {
  expect(numbersIn('1;;3')).toEqual([1, undefined, 3]);
  expect(numbersIn('#DIV/0!,2,#N/A')).toEqual([undefined, 2, undefined]);
  expect(numbersIn('1.#QNAN 2 3')).toEqual([undefined, 2, 3]);
});

test('numbers lines from 1 and tells where a gap comes first', () => {
  const rows = [...readTable('1 2\n3 4\n,,\n! remark\n5 6')];
  expect(rows.map(({ line, afterGap }) => [line, afterGap])).toEqual([
    [1, false],
    [2, false],
    [5, true],
  ]);
});
