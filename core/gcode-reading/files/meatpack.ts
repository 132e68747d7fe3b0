import { LINE_FEED } from '../machine/line.ts';

/** Two of these announce a command. */
const SIGNAL = 0xff;
const Command = { keepSpaces: 246, dropSpaces: 247, reset: 249, stopPacking: 250, startPacking: 251 } as const;
/** In place of a code: the character follows as a whole byte. */
const WHOLE_BYTE = 15;

const WITH_SPACES = new TextEncoder().encode('0123456789. \nGX');
const WITHOUT_SPACES = new TextEncoder().encode('0123456789.E\nGX');

/** Unpacks MeatPack, which holds G-code's commonest characters two to a byte, the first in the low half. */
export function unpackMeat(packed: Uint8Array): Uint8Array {
  const out = new Uint8Array(2 * packed.length);
  let length = 0;
  let packing = false;
  let characters = WITH_SPACES;
  for (let at = 0; at < packed.length;) {
    const byte = packed[at++];
    if (byte === SIGNAL && packed[at] === SIGNAL) {
      const command = packed[at + 1];
      at += 2;
      if (command === Command.startPacking) packing = true;
      else if (command === Command.stopPacking || command === Command.reset) packing = false;
      else if (command === Command.dropSpaces) characters = WITHOUT_SPACES;
      else if (command === Command.keepSpaces) characters = WITH_SPACES;
    } else if (!packing) {
      out[length++] = byte;
    } else {
      const first = byte & 15;
      const second = byte >> 4;
      out[length++] = first === WHOLE_BYTE ? packed[at++] : characters[first];
      // Each line starts on a new byte, so what follows a line feed is padding.
      if (characters[first] !== LINE_FEED) out[length++] = second === WHOLE_BYTE ? packed[at++] : characters[second];
    }
  }
  return out.subarray(0, length);
}
