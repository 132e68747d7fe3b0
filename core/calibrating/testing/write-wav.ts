export interface WavFormat {
  bits?: 8 | 16 | 24 | 32 | 64;
  float?: boolean;
  extensible?: boolean;
}

/** With an odd-sized chunk before the sound, as recorders write. */
export function writeWav(channels: Float32Array[], rateHz: number, format: WavFormat = {}): Buffer {
  const { bits = 16, float = false, extensible = false } = format;
  const width = bits / 8;
  const data = Buffer.alloc(channels[0].length * channels.length * width);
  channels.forEach((samples, channel) =>
    samples.forEach((sample, i) => {
      const at = (i * channels.length + channel) * width;
      const top = 2 ** (bits - 1);
      const whole = Math.max(-top, Math.min(top - 1, Math.round(sample * top)));
      if (float) data[bits === 32 ? 'writeFloatLE' : 'writeDoubleLE'](sample, at);
      else if (bits === 8) data[at] = whole + 128;
      else data.writeIntLE(whole, at, width);
    }),
  );
  const header = Buffer.alloc(extensible ? 40 : 16);
  header.writeUInt16LE(extensible ? 0xfffe : float ? 3 : 1, 0);
  header.writeUInt16LE(channels.length, 2);
  header.writeUInt32LE(rateHz, 4);
  header.writeUInt32LE(rateHz * channels.length * width, 8);
  header.writeUInt16LE(channels.length * width, 12);
  header.writeUInt16LE(bits, 14);
  if (extensible) header.writeUInt16LE(float ? 3 : 1, 24);
  const chunks = [chunk('fmt ', header), chunk('LIST', Buffer.from('INFO.')), chunk('data', data)];
  return chunk('RIFF', Buffer.concat([Buffer.from('WAVE'), ...chunks]));
}

function chunk(tag: string, body: Buffer): Buffer {
  const size = Buffer.alloc(4);
  size.writeUInt32LE(body.length);
  return Buffer.concat([Buffer.from(tag), size, body, Buffer.alloc(body.length % 2)]);
}
