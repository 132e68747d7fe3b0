import { InputError } from '../basics/errors.ts';

export const MAX_RECORDING_BYTES = 512 * 2 ** 20;
const MAX_MINUTES = 60;
const MAX_CHANNELS = 8;
const MIN_RATE_HZ = 4000;
const MAX_RATE_HZ = 384_000;
const CONVERT = 'Convert it, for example with: ffmpeg -i RECORDING -ac 1 -ar 16000 recording.wav';

/** Samples are decoded on demand, because a long recording as floats would be several times the size of its file. */
export interface Recording {
  rateHz: number;
  channels: number;
  frames: number;
  /** Fills `out` from one channel, scaled to ±1, with silence outside the recording. */
  read(channel: number, firstFrame: number, out: Float64Array): void;
  warnings: string[];
}

type Decoder = (view: DataView, at: number) => number;

const PCM = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;

const finite = (value: number): number => (Number.isFinite(value) ? value : 0);

/** By format tag, then by bytes a sample. */
const DECODERS: Partial<Record<number, Partial<Record<number, Decoder>>>> = {
  [PCM]: {
    1: (view, at) => (view.getUint8(at) - 128) / 2 ** 7,
    2: (view, at) => view.getInt16(at, true) / 2 ** 15,
    3: (view, at) => (view.getInt8(at + 2) * 2 ** 16 + view.getUint16(at, true)) / 2 ** 23,
    4: (view, at) => view.getInt32(at, true) / 2 ** 31,
  },
  [FLOAT]: {
    4: (view, at) => finite(view.getFloat32(at, true)),
    8: (view, at) => finite(view.getFloat64(at, true)),
  },
};

/** What phones record by default, known by a tag at an offset. */
const OTHER_FORMATS: [name: string, at: number, tag: string][] = [
  ['an M4A, MP4 or 3GP', 4, 'ftyp'],
  ['an MP3', 0, 'ID3'],
  ['an Ogg', 0, 'OggS'],
  ['a FLAC', 0, 'fLaC'],
  ['an AMR', 0, '#!AMR'],
  ['a CAF', 0, 'caff'],
  ['an AIFF', 8, 'AIF'],
  ['a WebM', 0, '\x1aE\xdf\xa3'],
  ['a big-endian WAV', 0, 'RIFX'],
];

const hasTag = (bytes: Uint8Array, at: number, tag: string): boolean =>
  String.fromCharCode(...bytes.subarray(at, at + tag.length)) === tag;

const isWav = (bytes: Uint8Array): boolean =>
  (hasTag(bytes, 0, 'RIFF') || hasTag(bytes, 0, 'RF64')) && hasTag(bytes, 8, 'WAVE');

const otherFormat = (bytes: Uint8Array): string | undefined =>
  OTHER_FORMATS.find(([, at, tag]) => hasTag(bytes, at, tag))?.[0];

/** Whether a file holds sound, or is named as if it did, in whatever format. */
export function isSound(fileName: string, bytes: Uint8Array): boolean {
  return isWav(bytes) || otherFormat(bytes) !== undefined || /\.(wav|mp3|m4a|aac)$/i.test(fileName);
}

function findChunk(bytes: Uint8Array, view: DataView, tag: string): { at: number; size: number } {
  for (let at = 12; at + 8 <= bytes.length;) {
    const size = view.getUint32(at + 4, true);
    if (hasTag(bytes, at, tag)) return { at: at + 8, size };
    if (bytes[at] === 0) break;
    at += 8 + size + (size % 2);
  }
  throw new InputError(`The WAV file is damaged or cut short: it has no "${tag.trim()}" chunk.`);
}

interface Format {
  rateHz: number;
  channels: number;
  sampleBytes: number;
  decode: Decoder;
}

function readFormat(bytes: Uint8Array, view: DataView): Format {
  const { at, size } = findChunk(bytes, view, 'fmt ');
  if (size < 16 || at + size > bytes.length) throw new InputError('The WAV file is damaged: its header is cut short.');
  const outerTag = view.getUint16(at, true);
  const tag = outerTag === EXTENSIBLE && size >= 26 ? view.getUint16(at + 24, true) : outerTag;
  const channels = view.getUint16(at + 2, true);
  const rateHz = view.getUint32(at + 4, true);
  if (channels < 1 || channels > MAX_CHANNELS) {
    throw new InputError(`The WAV file claims ${channels} channels; 1 to ${MAX_CHANNELS} can be read.`);
  }
  if (rateHz < MIN_RATE_HZ || rateHz > MAX_RATE_HZ) {
    throw new InputError(`The WAV file's rate is ${rateHz} Hz; ${MIN_RATE_HZ} to ${MAX_RATE_HZ} Hz can be read.`);
  }
  // The frame's size, not the bit depth: 20 or 24 bits may sit at the top of a wider sample.
  const sampleBytes = view.getUint16(at + 12, true) / channels;
  const decode = DECODERS[tag]?.[sampleBytes];
  if (!decode) throw new InputError(`The WAV file is compressed or damaged (format ${tag}). ${CONVERT}`);
  return { rateHz, channels, sampleBytes, decode };
}

function checkContainer(bytes: Uint8Array): void {
  if (bytes.length > MAX_RECORDING_BYTES) {
    throw new InputError(`The recording is larger than ${MAX_RECORDING_BYTES / 2 ** 20} MB. ${CONVERT}`);
  }
  if (bytes.length === 0) throw new InputError('The recording is empty.');
  if (isWav(bytes)) return;
  const other = otherFormat(bytes);
  throw new InputError(`The recording is ${other ? `${other} file, ` : ''}not a plain WAV file. ${CONVERT}`);
}

/** Opens uncompressed WAV: 8 to 32-bit integers or floats, in any of its headers. */
export function readWav(bytes: Uint8Array): Recording {
  checkContainer(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { rateHz, channels, sampleBytes, decode } = readFormat(bytes, view);
  const data = findChunk(bytes, view, 'data');
  const presentBytes = bytes.length - data.at;
  // A recorder that streams, or that was stopped abruptly, never goes back to fill in the size.
  const sizeUnknown = data.size === 0 || data.size >= 0x7fff0000;
  const frames = Math.floor(
    (sizeUnknown ? presentBytes : Math.min(data.size, presentBytes)) / (channels * sampleBytes),
  );
  if (frames === 0) throw new InputError('The recording holds no sound.');
  if (frames / rateHz > MAX_MINUTES * 60) {
    throw new InputError(`The recording is longer than ${MAX_MINUTES} minutes. Trim it to the test.`);
  }
  const cutShort = !sizeUnknown && data.size > presentBytes;
  return {
    rateHz,
    channels,
    frames,
    warnings: cutShort ? ['The WAV file is cut short: it holds less sound than its header says.'] : [],
    read(channel, firstFrame, out) {
      for (let i = 0; i < out.length; i++) {
        const frame = firstFrame + i;
        out[i] = frame >= 0 && frame < frames ? decode(view, data.at + (frame * channels + channel) * sampleBytes) : 0;
      }
    },
  };
}
