import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { builtInMaterial } from '../../profiles/catalogue.ts';
import { parsePrinter } from '../../profiles/printer-schema.ts';
import { createBuildTimer } from '../build-timer.ts';
import { estimateGcode } from '../estimate-gcode.ts';
import motions from '../fixtures/motions.json';

const reprap = {
  firmware: 'reprapfirmware',
  maxVelocity: { x: 200, y: 200, z: 10, e: 50 },
  maxAccel: { x: 1000, y: 1000, z: 100, e: 1000 },
  jerk: { x: 10, y: 10, z: 1, e: 5 },
};

const MOTIONS = { ...motions, reprap };
export const MACHINES = Object.keys(MOTIONS);

/** One of `MACHINES`, with some of its limits changed. */
export function machine(name, changes = {}) {
  return parsePrinter({ name, bed: { x: 235, y: 235, z: 250 }, motion: { ...MOTIONS[name], ...changes } });
}

export function timing(printer, model = 'firmware', strokeCornerDeg = 30) {
  return { printer, settings: { model, strokeCornerDeg } };
}

export function secondsOf(gcode, printer, model = 'firmware', strokeCornerDeg = 30) {
  const timer = createBuildTimer(timing(printer, model, strokeCornerDeg));
  timer.addGcode(gcode);
  return timer.finish().seconds;
}

export function bytesOf(file) {
  return typeof file === 'string' ? new TextEncoder().encode(file) : file;
}

export function estimate(file, options = {}) {
  return estimateGcode(bytesOf(file), { printer: machine('marlin-jerk'), material: builtInMaterial(), ...options });
}

export function fixture(name) {
  return gunzipSync(readFileSync(new URL(`../fixtures/${name}.gcode.gz`, import.meta.url))).toString();
}

/** The textbook time of a move that reaches its top speed. */
export function rampedSeconds(length, accel, entry, top, exit) {
  const rampsMm = (2 * top ** 2 - entry ** 2 - exit ** 2) / (2 * accel);
  return (2 * top - entry - exit) / accel + (length - rampsMm) / top;
}
