// Runs the built command, its peers and the G-code checker.
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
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

export function stlParts(shared: string, under = 'parts'): string[] {
  const folder = join(shared, under);
  return readdirSync(folder)
    .filter((name) => name.endsWith('.stl'))
    .map((name) => join(folder, name));
}

/** Those that were designed to print without support: see shared/parts/support-free/README.md. */
export function supportFreeParts(shared: string): string[] {
  const others = ['benchy', 'gear', 'fan-bracket', 'fan-shroud', 'extruder-idler', 'x-end-idler', 'board-door'];
  return [...stlParts(shared, 'parts/support-free'), ...others.map((name) => join(shared, 'parts', `${name}.stl`))];
}

/** PrusaSlicer with Prusa's own SPEED presets. `shared` holds the peers' folder. */
export function stockSlice(
  shared: string,
  model: 'mk3s' | 'mk4',
  part: string,
  gcode: string,
  { rx, ry }: Pose,
  hasSupport: boolean,
): { slicerWallSeconds: number } {
  const flags = ['--stock', model, `--rx=${rx}`, `--ry=${ry}`, ...(hasSupport ? [] : ['--no-support'])];
  return JSON.parse(outputOf(join(shared, 'peers/slice-with'), ['prusa', part, gcode, ...flags])) as ReturnType<
    typeof stockSlice
  >;
}

export interface Verdict {
  faults: string[];
  layers: number;
  stairStepRatio: number;
  volumeRatio: number;
  heightError: number;
}

function verdictOf<T>(tool: string, gcode: string, part: string, pose: Pose, flags: string[]): Promise<T> {
  const turns = (['rx', 'ry', 'rz'] as const).map((axis) => `--${axis}=${pose[axis]}`);
  return new Promise((resolve, reject) => {
    // It exits with 1 when it lists faults.
    execFile(tool, [gcode, part, ...turns, ...flags], (error, stdout) =>
      stdout ? resolve(JSON.parse(stdout) as T) : reject(error ?? new Error(`${tool} printed nothing.`)),
    );
  });
}

export function judge(shared: string, gcode: string, part: string, pose: Pose, ...flags: string[]): Promise<Verdict> {
  return verdictOf(join(shared, 'tools/check-gcode'), gcode, part, pose, flags);
}

export function judgeFinish(shared: string, gcode: string, part: string, pose: Pose): Promise<{ faults: string[] }> {
  return verdictOf(join(shared, 'tools/check-finish'), gcode, part, pose, []);
}

/** The judges take most of any script's time, so one case runs for each core. */
export async function inLanes<T>(cases: T[], run: (next: T, lane: number) => Promise<void>): Promise<void> {
  const left = [...cases];
  await Promise.all(
    Array.from({ length: availableParallelism() }, async (_, lane) => {
      while (left.length > 0) await run(left.shift()!, lane);
    }),
  );
}

export function markdownTable([head, ...rows]: string[][]): string {
  return [head, head.map((_, i) => (i === 0 ? '---' : '--:')), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}
