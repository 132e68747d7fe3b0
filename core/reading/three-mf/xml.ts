import { SaxesParser } from 'saxes';
import { errorAt, InputError } from '../../basics/errors.ts';
import { printable } from '../../basics/phrases.ts';
import { narrowText } from '../../decoding/decode.ts';

export type Attributes = Record<string, string | undefined>;

/** Decoded a piece at a time, as a large model is longer than a string can be. */
const CHUNK_BYTES = 1 << 20;

/**
 * Calls `onElement` for each opening tag, with the prefix taken off its name. If that returns a function, the function
 * gets the element's text. Faults gain the entry and line.
 */
export function scanXml(
  path: string,
  bytes: Uint8Array,
  onElement: (name: string, attributes: Attributes) => void | ((text: string) => void),
): void {
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const onText = onElement(name.slice(name.indexOf(':') + 1), attributes);
    if (!onText) return;
    parser.on('text', onText);
    parser.on('closetag', () => {
      parser.off('text');
      parser.off('closetag');
    });
  });
  parser.on('error', ({ message }) => {
    throw new InputError(`the XML is truncated or damaged (${printable(message).replace(/^[\d:]+ |\.$/g, '')}).`);
  });
  const text = narrowText(bytes);
  const decoder = new TextDecoder();
  try {
    for (let at = 0; at < text.length; at += CHUNK_BYTES) {
      parser.write(decoder.decode(text.subarray(at, at + CHUNK_BYTES), { stream: true }));
    }
    parser.close();
  } catch (error) {
    throw errorAt(`Line ${parser.line} of ${printable(path)}`, error);
  }
}
