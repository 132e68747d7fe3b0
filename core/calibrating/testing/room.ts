import { seededRandom } from '../random.ts';

/** What a printer did, on its own clock. */
export interface Performance {
  beepsSeconds: number[];
  moves: { startSeconds: number; seconds: number; xMmS: number; yMmS: number }[];
  seconds: number;
}

/** Levels are RMS in dB against the beep, while that source sounds. */
export const NOISY_ROOM = {
  rateHz: 16_000,
  pitchHz: 2600,
  wanderHz: 3,
  speechDb: 0,
  motorDb: 3,
  hissDb: -6,
  /** For the echo to fall by 60 dB. */
  echoSeconds: 0.5,
  driftPpm: 150,
  leadSeconds: 3,
  seed: 1,
};
export type Room = typeof NOISY_ROOM;

const BEEP_RMS = 0.04;
const rms = (levelDb: number): number => BEEP_RMS * 10 ** (levelDb / 20);

function addTone(out: Float32Array, rateHz: number, first: number, seconds: number, hz: number, level: number): void {
  if (hz >= rateHz / 2) return;
  const end = Math.min(out.length, first + seconds * rateHz);
  for (let i = Math.max(0, Math.ceil(first)); i < end; i++) {
    out[i] += Math.SQRT2 * level * Math.sin((2 * Math.PI * hz * (i - first)) / rateHz);
  }
}

/** Each motor sings at its rate of full steps, five to the millimetre, and at multiples that cross the beep's pitch. */
function addMotors(out: Float32Array, { moves }: Performance, room: Room, sampleAt: (s: number) => number): void {
  for (const axis of ['xMmS', 'yMmS'] as const) {
    let phase = 0;
    for (const move of moves) {
      const hz = 5 * Math.abs(move[axis]);
      const end = sampleAt(move.startSeconds + move.seconds);
      for (let i = Math.ceil(sampleAt(move.startSeconds)); i < end && hz > 0; i++) {
        phase += (2 * Math.PI * hz) / room.rateHz;
        out[i] += rms(room.motorDb) * (0.8 * Math.sin(phase) + 0.5 * Math.sin(2 * phase) + 0.33 * Math.sin(4 * phase));
      }
    }
  }
}

/** A gliding buzz, or a hiss for a consonant, through three formants. */
function syllable(length: number, rateHz: number, random: () => number): Float32Array {
  const [pitchHz, glide, voiced] = [90 + 150 * random(), 0.4 * (random() - 0.5), random() < 0.8];
  let [cycles, jitter] = [0, 1];
  const source = Float32Array.from({ length }, (_, i) => {
    cycles += (pitchHz * jitter * (1 + (glide * i) / length)) / rateHz;
    // No two periods of a voice are quite alike.
    if (cycles >= 1) [cycles, jitter] = [cycles - 1, 1 + 0.03 * (random() - 0.5)];
    return voiced ? cycles - 0.5 : random() - 0.5;
  });
  const voice = new Float32Array(length);
  for (const formantHz of [300 + 500 * random(), 900 + 1300 * random(), 2300 + 800 * random()]) {
    const [pole, angle] = [Math.exp((-Math.PI * 110) / rateHz), (2 * Math.PI * formantHz) / rateHz];
    const [gain, feedback] = [Math.sin(angle), 2 * pole * Math.cos(angle)];
    for (let i = 0, last = 0, older = 0; i < length; i++) {
      const next = gain * source[i] + feedback * last - pole * pole * older;
      older = last;
      voice[i] += last = next;
    }
  }
  return voice.map((sample, i) => sample * Math.sin((Math.PI * i) / length));
}

function addSpeech(out: Float32Array, room: Room, random: () => number): void {
  for (let first = 0; first < out.length;) {
    const voice = syllable(Math.round((0.1 + 0.25 * random()) * room.rateHz), room.rateHz, random);
    const level = Math.sqrt(voice.reduce((total, sample) => total + sample * sample, 0) / voice.length);
    const gain = rms(room.speechDb + 8 * (random() - 0.5)) / level;
    voice.subarray(0, out.length - first).forEach((sample, i) => (out[first + i] += gain * sample));
    first += voice.length + Math.round((random() < 0.15 ? 1.5 : 0.05) * random() * room.rateHz);
  }
}

/** Four walls, each sending the sound round again. */
function withEcho(dry: Float32Array, room: Room, random: () => number): Float32Array {
  const wet = dry.slice();
  for (let wall = 0; wall < 4; wall++) {
    const delay = Math.round((0.012 + 0.04 * random()) * room.rateHz);
    const gain = 10 ** ((-3 * delay) / room.rateHz / room.echoSeconds);
    const ring = new Float32Array(delay);
    for (let i = 0; i < dry.length; i++) {
      wet[i] += 0.25 * ring[i % delay];
      ring[i % delay] = gain * (dry[i] + ring[i % delay]);
    }
  }
  return wet;
}

/** What a phone would hear. */
export function record(performance: Performance, room: Room): Float32Array {
  const random = seededRandom(room.seed);
  const sampleAt = (seconds: number): number => (room.leadSeconds + seconds) * room.rateHz * (1 + room.driftPpm / 1e6);
  const dry = new Float32Array(Math.ceil(sampleAt(performance.seconds + 1)));
  for (const seconds of performance.beepsSeconds) {
    // The moving bed shades the buzzer a little.
    const level = rms(4 * (random() - 0.5));
    const hz = room.pitchHz + room.wanderHz * (2 * random() - 1);
    addTone(dry, room.rateHz, sampleAt(seconds), 0.2, hz, level);
    addTone(dry, room.rateHz, sampleAt(seconds), 0.2, 3 * hz, level / 3);
  }
  addMotors(dry, performance, room, sampleAt);
  if (room.speechDb > -Infinity) addSpeech(dry, room, random);
  const hiss = Math.sqrt(12) * rms(room.hissDb);
  return withEcho(dry, room, random).map((sample) => sample + hiss * (random() - 0.5));
}
