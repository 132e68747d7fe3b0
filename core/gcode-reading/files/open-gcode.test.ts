import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../basics/errors.ts';
import { GcodeEstimator } from '../../estimating/estimate-gcode.ts';
import { bytesOf, estimate, fixture, machine, MACHINES } from '../../estimating/testing/machines.ts';
import { writeBgcode } from '../../estimating/testing/write-bgcode.ts';
import { builtInMaterial } from '../../profiles/catalogue.ts';
import { unshrink } from './heatshrink.ts';
import { unpackMeat } from './meatpack.ts';

const HALVES = [
  fixture('synthetic-arcs'),
  `;LAYER_CHANGE\n;TYPE:Périmètre\nM204 S400\n${fixture('synthetic-relative')}`,
];
const TEXT = HALVES.join('');
const totals = ({ seconds, filamentMm, layers }) => ({ seconds, filamentMm, layers });
const CLEAN = totals(estimate(TEXT));

const FORMS = {
  CRLF: bytesOf(TEXT.replaceAll('\n', '\r\n')),
  CR: bytesOf(TEXT.replaceAll('\n', '\r')),
  'no last line ending': bytesOf(TEXT.trimEnd()),
  'a byte-order mark before a move': bytesOf(`\ufeff${TEXT.slice(TEXT.indexOf('M83'))}`),
  'Latin-1': Buffer.from(TEXT, 'latin1'),
  'UTF-16': Buffer.from(`\ufeff${TEXT}`, 'utf16le'),
  'big-endian UTF-16 with no mark': Buffer.from(TEXT, 'utf16le').swap16(),
  'padding at the end': bytesOf(`${TEXT}\x1a\0\0`),
  gzip: gzipSync(TEXT),
  'gzip in two members': Buffer.concat(HALVES.map((half) => gzipSync(half))),
  'gzipped UTF-16': gzipSync(Buffer.from(`\ufeff${TEXT}`, 'utf16le')),
  '.gcode.3mf': zipSync({ '3D/3dmodel.model': bytesOf('<model/>'), 'Metadata/plate_1.gcode': bytesOf(TEXT) }),
  'plain .bgcode': writeBgcode(HALVES, 0, 0),
  'deflated .bgcode': writeBgcode(HALVES, 1, 0),
  '.bgcode with heatshrink 11': writeBgcode(HALVES, 2, 0),
  '.bgcode with heatshrink 12 and MeatPack': writeBgcode(HALVES, 3, 2),
};

it.each(Object.entries(FORMS))('%s gives the result of the clean file, however it is cut into chunks', (_, bytes) => {
  expect(totals(estimate(bytes))).toEqual(CLEAN);
  for (const size of [1, 7, 1000]) {
    const estimator = new GcodeEstimator({ printer: machine('marlin-jerk'), material: builtInMaterial() });
    for (let at = 0; at < bytes.length; at += size) estimator.push(bytes.subarray(at, at + size));
    expect(totals(estimator.finish())).toEqual(CLEAN);
  }
});

it("reads the slicer's claim from a .bgcode's metadata", () => {
  expect(estimate(FORMS['plain .bgcode'])).toMatchObject({
    slicer: { name: 'PrusaSlicer 2.7.0', seconds: 3723 },
    warnings: [],
  });
});

it('times the first of several plates, and says so', () => {
  const result = estimate(
    zipSync({ 'Metadata/plate_10.gcode': bytesOf('G1 X1'), 'Metadata/plate_2.gcode': bytesOf(TEXT) }),
  );
  expect(result).toMatchObject({ ...CLEAN, warnings: [expect.stringContaining('2 sliced plates')] });
});

it('unpacks bits worked out by hand', () => {
  const text = (bytes) => new TextDecoder().decode(bytes);
  // The literal "a", then 4 bytes from 1 back: 1 01100001, 0 00000000000 0011.
  expect(text(unshrink(Uint8Array.of(0b10110000, 0b10000000, 0b00000001, 0b10000000), 11, 5))).toBe('aaaaa');
  expect(text(unpackMeat(Uint8Array.of(255, 255, 251, 0x1d, 0xfb, 89, 0xa2, 0x0c)))).toBe('G1 Y2.\n');
});

describe('bad files', () => {
  const flipped = (bytes, at) => bytes.map((byte, i) => (i === at ? byte ^ 1 : byte));
  it.each([
    ['nothing', '', 'is empty'],
    ['an empty archive', gzipSync(''), 'is empty'],
    ['prose', 'Dear printer,\nplease print.', 'no moves'],
    ['an ASCII STL', 'solid a\nfacet normal 0 0 1', 'an STL model'],
    ['a binary STL', new Uint8Array(184).fill(1, 80, 81), 'binary data'],
    ['an unsliced 3MF', zipSync({ '3D/3dmodel.model': bytesOf('<model/>') }), 'no sliced G-code'],
    ['a cut move', 'G1 X10\nG1 X20 Y', 'truncated'],
    ['a cut gzip', FORMS.gzip.subarray(0, -20), 'truncated or damaged'],
    ['a wrong gzip checksum', flipped(FORMS.gzip, FORMS.gzip.length - 6), 'truncated or damaged'],
    ['a cut .bgcode', FORMS['plain .bgcode'].subarray(0, -20), 'truncated'],
    ['a damaged .bgcode', flipped(FORMS['plain .bgcode'], 500), 'checksum'],
    ['a newer .bgcode', flipped(FORMS['plain .bgcode'], 5), 'only version 1'],
    ['a cut .gcode.3mf', FORMS['.gcode.3mf'].subarray(0, -30), 'truncated or damaged'],
    ['archives in archives', gzipSync(gzipSync(FORMS.gzip)), 'Unpack it first'],
    ['one endless line', 'G1 X1 '.repeat(1e6), 'MiB long'],
  ])('%s is refused by name', (_, file, cause) => {
    expect(() => estimate(file)).toThrow(InputError);
    expect(() => estimate(file)).toThrow(cause);
  });

  function expectSane(file, options = {}) {
    let result;
    try {
      result = estimate(file, options);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      return;
    }
    const numbers = [result.filamentMm, ...result.models.map(({ seconds }) => seconds)];
    expect(numbers.filter((value) => !(value >= 0 && value < Infinity))).toEqual([]);
  }

  it('damaged bytes give a time or one message', () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 8 });
    const property = fc.property(fc.constantFrom(...Object.values(FORMS)), damage, (clean, changes) => {
      const bytes = Uint8Array.from(clean);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      expectSane(bytes);
    });
    fc.assert(property, { seed: 3, numRuns: 400 });
  });

  it.each(MACHINES)('odd commands give %s a time or one message', (name) => {
    const printer = machine(name);
    const codes = 'G0 G1 G1 G1 G2 G3 G4 G10 G11 G20 G28 G90 G91 G92 M83 M200 M201 M203 M204 M205 M207 M220 M221 M566';
    const value = fc.constantFrom('0', '1', '-1', '.001', '0.00000000001', '25', '-300', '99999', '');
    const words = fc.array(fc.tuple(fc.constantFrom(...'XYZEFIJRSPTD'), value), { maxLength: 5 });
    const line = fc.tuple(fc.constantFrom(...codes.split(' ')), words).map((parts) => parts.flat(2).join(' '));
    const property = fc.property(fc.array(line, { maxLength: 30, size: 'max' }), (lines) => {
      expectSane(`${lines.join('\n')}\n`, { printer, model: 'all', preview: true });
    });
    fc.assert(property, { seed: 4, numRuns: 150 });
  });
});
