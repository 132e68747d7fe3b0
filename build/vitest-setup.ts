// Tests of the hosts run real workers and the real command, built once into a folder of their own.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

export default function setup(): () => void {
  const built = join(root, `dist-test-${process.pid}`);
  const config = mkdtempSync(join(tmpdir(), 'tiltwise-config-'));
  Object.assign(process.env, { TILTWISE_DIST: built, TILTWISE_CONFIG_DIR: config });
  const vite = join(root, 'node_modules/vite/bin/vite.js');
  for (const name of ['node', 'preload']) {
    execFileSync(process.execPath, [vite, 'build', '-c', `build/vite.${name}.config.ts`], {
      cwd: root,
      stdio: 'inherit',
    });
  }
  // The real page is slow to build, and is the browser tests' business.
  mkdirSync(join(built, 'renderer'));
  writeFileSync(join(built, 'renderer/index.html'), '<!doctype html>');
  return () => {
    for (const folder of [built, config]) rmSync(folder, { recursive: true, force: true });
  };
}
