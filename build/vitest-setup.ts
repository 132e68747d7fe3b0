// Tests of the hosts run real workers and the real command, built once into a folder of their own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

export default function setup(): () => void {
  const built = join(root, `dist-test-${process.pid}`);
  const config = mkdtempSync(join(tmpdir(), 'tiltwise-config-'));
  Object.assign(process.env, { TILTWISE_DIST: built, TILTWISE_CONFIG_DIR: config });
  const vite = join(root, 'node_modules/vite/bin/vite.js');
  execFileSync(process.execPath, [vite, 'build', '-c', 'build/vite.node.config.ts'], { cwd: root, stdio: 'inherit' });
  return () => {
    for (const folder of [built, config]) rmSync(folder, { recursive: true, force: true });
  };
}
