import { spawnSync } from 'node:child_process';
import { builtPath } from '../../native-workers/storage/paths.ts';

/** Runs the built command to its end. */
export function runCli(args: string[], options: { cwd?: string; env?: Record<string, string>; input?: string } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [builtPath('cli.js'), ...args], {
    ...options,
    env: { ...process.env, ...options.env },
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}
