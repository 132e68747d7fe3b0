// A plain, slow writer of Prusa's binary G-code.
import { crc32, deflateSync } from 'node:zlib';

function integers(...fields) {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, bytes);
      return field;
    }),
  );
}

export function shrink(data, windowBits) {
  const binary = (value, bits) => value.toString(2).padStart(bits, '0');
  let bits = '';
  for (let at = 0; at < data.length;) {
    let best = { count: 1, distance: 0 };
    for (let distance = 1; distance <= Math.min(at, 2 ** windowBits); distance++) {
      let count = 0;
      while (count < 16 && at + count < data.length && data[at + count] === data[at + count - distance]) count++;
      if (count > best.count) best = { count, distance };
    }
    bits += best.distance
      ? `0${binary(best.distance - 1, windowBits)}${binary(best.count - 1, 4)}`
      : `1${binary(data[at], 8)}`;
    at += best.count;
  }
  return Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
}

/** As PrusaSlicer does it: comment lines unpacked, and moves without their spaces. */
function packMeat(text) {
  const code = (character) => ('0123456789.E\nGX'.indexOf(character) + 16) % 16;
  const bytes = [255, 255, 251, 255, 255, 247];
  for (const line of text.split('\n').filter(Boolean)) {
    if (line.startsWith(';')) {
      bytes.push(255, 255, 250, ...Buffer.from(`${line}\n`), 255, 255, 251);
      continue;
    }
    const command = line.split(';')[0].trim();
    for (const pair of `${command.startsWith('G') ? command.replaceAll(' ', '') : command}\n`.match(/[^]{1,2}/g)) {
      const characters = [...pair.padEnd(2, '\n')];
      bytes.push(code(characters[0]) + 16 * code(characters[1]));
      bytes.push(...Buffer.from(characters.filter((character) => code(character) === 15).join('')));
    }
  }
  return Buffer.from(bytes);
}

function block(type, compression, parameters, data) {
  const stored = [() => data, () => deflateSync(data), () => shrink(data, 11), () => shrink(data, 12)][compression]();
  const sizes = compression === 0 ? integers([4, data.length]) : integers([4, data.length], [4, stored.length]);
  const body = Buffer.concat([integers([2, type], [2, compression]), sizes, parameters, stored]);
  return Buffer.concat([body, integers([4, crc32(body)])]);
}

/** `texts` become one G-code block each. */
export function writeBgcode(texts, compression, encoding) {
  const ini = integers([2, 0]);
  return Buffer.concat([
    Buffer.from('GCDE'),
    integers([4, 1], [2, 1]),
    block(0, 0, ini, Buffer.from('Producer=PrusaSlicer 2.7.0\n')),
    block(5, 0, integers([2, 0], [2, 16], [2, 16]), Buffer.from('G1 X100 would be a picture')),
    block(4, 1, ini, Buffer.from('filament used [mm]=12.30\nestimated printing time (normal mode)=1h 2m 3s\n')),
    ...texts.map((text) =>
      block(1, compression, integers([2, encoding]), encoding ? packMeat(text) : Buffer.from(text)),
    ),
  ]);
}
