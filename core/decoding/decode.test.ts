import { expect, test } from 'vitest';
import { decodeText, narrowText } from './decode.ts';

const TEXT = '! Maß 5 €\n1 2 3\n';
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const utf32le = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

const SAVED = {
  'UTF-8': Buffer.from(TEXT),
  'UTF-8 with a mark': Buffer.from(`\ufeff${TEXT}`),
  'UTF-16 LE with a mark': Buffer.from(`\ufeff${TEXT}`, 'utf16le'),
  'UTF-16 LE without': Buffer.from(TEXT, 'utf16le'),
  'UTF-16 BE with a mark': utf16be(`\ufeff${TEXT}`),
  'UTF-16 BE without': utf16be(TEXT),
  'UTF-32 LE': utf32le(`\ufeff${TEXT}`),
  'UTF-32 BE': utf32le(`\ufeff${TEXT}`).swap32(),
  'Windows-1252': Buffer.from(TEXT.replace('€', '\x80'), 'latin1'),
  CRLF: Buffer.from(TEXT.replaceAll('\n', '\r\n')),
  'CRLF converted twice': Buffer.from(TEXT.replaceAll('\n', '\r\r\n')),
  CR: Buffer.from(TEXT.replaceAll('\n', '\r')),
  'a DOS end-of-file mark': Buffer.from(`${TEXT}\x1a`),
};

test.each(Object.entries(SAVED))('decodes %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test('narrows wide text, and leaves narrow text where it is', () => {
  expect(Buffer.from(narrowText(SAVED['UTF-16 BE without'])).toString()).toBe(TEXT);
  expect(Buffer.from(narrowText(SAVED['UTF-8 with a mark'])).toString()).toBe(TEXT);
  expect(narrowText(SAVED.CRLF)).toBe(SAVED.CRLF);
});
