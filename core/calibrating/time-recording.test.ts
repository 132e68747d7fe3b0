import { describe, expect, it } from 'vitest';
import { builtInPrinter } from '../profiles/catalogue.ts';
import { planRoutine } from './plan.ts';
import { routineGcode } from './routine-gcode.ts';
import { NOISY_ROOM, record } from './testing/room.ts';
import { perform, recordWav } from './testing/simulated-printer.ts';
import { writeWav } from './testing/write-wav.ts';
import { timeRecording } from './time-recording.ts';
import { readWav } from './wav.ts';

const mk3s = builtInPrinter('prusa-mk3s');
// The seeded recordings were made with the firmware's own jerk.
const printer = { ...mk3s, motion: { ...mk3s.motion, jerk: { ...mk3s.motion.jerk, x: 10, y: 10 } } };
const whole = planRoutine('test', printer.bed);
const plan = { ...whole, paths: [0, 7, 11, 14].map((i) => whole.paths[i]) };
const performance = perform(routineGcode(plan, printer), printer.motion);
const beeps = performance.beepsSeconds;

/** Where no other beep is lost, so that the count in a message is known. */
const QUIETER = { speechDb: -6 };

const listen = (beepsSeconds, room = {}) =>
  timeRecording(readWav(recordWav({ ...performance, beepsSeconds }, { rateHz: 8000, ...room })), plan);

function expectTrueTimes(paths) {
  const errors = paths.flatMap(({ runsSeconds }, i) =>
    runsSeconds.map((seconds, run) => Math.abs(seconds - (beeps[4 * i + run + 1] - beeps[4 * i + run]))),
  );
  expect(errors).toHaveLength(12);
  expect(Math.max(...errors)).toBeLessThan(0.012);
}

describe('timeRecording', () => {
  it.each([
    { seed: 1 },
    { seed: 2, rateHz: 44_100 },
    { seed: 3, rateHz: 11_025, driftPpm: -300 },
    { seed: 4, echoSeconds: 0.9 },
    { seed: 5, pitchHz: 440, speechDb: -10, motorDb: -10 },
    { seed: 6, pitchHz: 4100, wanderHz: 15, rateHz: 22_050 },
    { seed: 7, leadSeconds: 0.05 - beeps[0] },
  ])('times every run through talk, motors and echo: %o', (room) => {
    expectTrueTimes(listen(beeps, room));
  });

  it.each([
    ['in opposite phase', (sample) => -sample],
    ['dead', () => 0],
  ])('hears a stereo recording whose first channel is %s', (_, first) => {
    const sound = record(performance, { ...NOISY_ROOM, rateHz: 8000 });
    expectTrueTimes(timeRecording(readWav(writeWav([sound.map(first), sound], 8000, { bits: 8 })), plan));
  });

  it('takes a muffled beep that falls in rhythm', () => {
    const sound = record(performance, { ...NOISY_ROOM, rateHz: 8000, speechDb: -Infinity, driftPpm: 0 });
    const muffled = sound.map((sample, i) => (Math.abs(i / 8000 - 3.2 - beeps[5]) < 0.4 ? sample / 3 : sample));
    expectTrueTimes(timeRecording(readWav(writeWav([muffled], 8000)), plan));
  });

  it.each([0, 5, 11, 15])('reports that beep %d is missing, and in which path', (i) => {
    expect(() => listen(beeps.toSpliced(i, 1), QUIETER)).toThrow(
      new RegExp(`Heard 15 beeps .* 1 missing.* path ${(i >> 2) + 1} of 4`),
    );
  });

  it.each([
    [beeps[0] - 1, /1 extra.* path 1 of 4/],
    [beeps[9] + 1.2, /1 extra.* path 3 of 4/],
    [beeps[15] + 0.8, /1 extra.* trim the recording/],
  ])('reports an extra beep at %d s', (seconds, message) => {
    expect(() => listen([...beeps, seconds], QUIETER)).toThrow(message);
  });

  it('is not fooled when a missing and an extra beep cancel', () => {
    expect(() => listen([...beeps.toSpliced(6, 1), beeps[13] + 1.2], QUIETER)).toThrow(/out of place.* path 2 of 4/);
  });

  it('says where a recording that was cut short stops', () => {
    const wav = recordWav(performance, { rateHz: 8000 }).subarray(0, Math.round(16_000 * (beeps[9] + 4)));
    expect(() => timeRecording(readWav(wav), plan)).toThrow(/cut short.* 6 missing.* before the end of path 3/);
  });

  it('says so when the printer is silent', () => {
    expect(() => listen([])).toThrow(/M300/);
    expect(() => timeRecording(readWav(writeWav([new Float32Array(80_000)], 8000)), plan)).toThrow(/No beeps/);
  });
});
