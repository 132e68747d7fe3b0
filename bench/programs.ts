// Runs the built command, its peers and the G-code checker.
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Pose } from '../core/data/pose.ts';

export const CLI = join(process.env.TILTWISE_DIST ?? 'dist', 'cli.js');

let scratchFolder: string | undefined;

/** A path in a folder that is removed when the script ends. */
export function scratch(name: string): string {
  if (!scratchFolder) {
    const folder = (scratchFolder = mkdtempSync(join(tmpdir(), 'tiltwise-bench-')));
    process.on('exit', () => rmSync(folder, { recursive: true }));
  }
  return join(scratchFolder, name);
}

function outputOf(program: string, args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (error || status !== 0) throw new Error(`${program} ${args.join(' ')}: ${error ?? stderr}`);
  return stdout;
}

export function tiltwiseText(...args: string[]): string {
  return outputOf(process.execPath, [CLI, ...args]);
}

export function tiltwise<T>(...args: string[]): T {
  return JSON.parse(tiltwiseText(...args, '--json')) as T;
}

export interface Cost {
  wallSeconds: number;
  cpuSeconds: number;
  peakMb: number;
}

/** The whole process, from its start, under GNU time. */
export function timedTiltwise<T>(...args: string[]): Cost & { output: T } {
  const log = scratch('time');
  const output = outputOf('time', ['-f', '%e %U %S %M', '-o', log, process.execPath, CLI, ...args, '--json']);
  const [wallSeconds, user, system, peakKb] = readFileSync(log, 'utf8').split(' ').map(Number);
  return { output: JSON.parse(output) as T, wallSeconds, cpuSeconds: user + system, peakMb: peakKb / 1024 };
}

export function stlParts(shared: string): string[] {
  const folder = join(shared, 'parts');
  return readdirSync(folder)
    .filter((name) => name.endsWith('.stl'))
    .map((name) => join(folder, name));
}

export function peerSlice(
  shared: string,
  slicer: 'prusa' | 'cura',
  part: string,
  gcode: string,
): { slicerWallSeconds: number; slicerCpuSeconds: number } {
  return JSON.parse(outputOf(join(shared, 'peers/slice-with'), [slicer, part, gcode])) as ReturnType<typeof peerSlice>;
}

export interface Verdict {
  faults: string[];
  layers: number;
  stairStepRatio: number;
  volumeRatio: number;
  heightError: number;
}

/** check-gcode takes most of any script's time, so several may run at once. */
export function judge(shared: string, gcode: string, part: string, pose: Pose, ...flags: string[]): Promise<Verdict> {
  const turns = (['rx', 'ry', 'rz'] as const).map((axis) => `--${axis}=${pose[axis]}`);
  return new Promise((resolve, reject) => {
    // It exits with 1 when it lists faults.
    execFile(join(shared, 'tools/check-gcode'), [gcode, part, ...turns, ...flags], (error, stdout) =>
      stdout ? resolve(JSON.parse(stdout) as Verdict) : reject(error ?? new Error('check-gcode printed nothing.')),
    );
  });
}

export function markdownTable([head, ...rows]: string[][]): string {
  return [head, head.map((_, i) => (i === 0 ? '---' : '--:')), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}
