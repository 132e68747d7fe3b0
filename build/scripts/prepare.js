// Installs the packages if any is missing, then builds: for `npm start`, the tests, `npm pack` and installs from git.
// Plain JavaScript with no dependency, because it runs in a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('../../', import.meta.url);

function read(path) {
  const file = new URL(path, root);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

/** Ends this process if npm fails. */
function npm(...args) {
  // A global install from git passes its own settings down, and the packages would land among the global ones.
  const inherited = /^npm_config_(global|prefix|location|dry_run|json)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  // Standard output is left to `npm pack`, whose callers read the tarball's name from it.
  const options = { cwd: fileURLToPath(root), env, stdio: ['inherit', 2, 2], shell: true };
  const { status } = spawnSync(['npm', ...args].join(' '), options);
  if (status !== 0) process.exit(status ?? 1);
}

const { dependencies, devDependencies } = read('package.json');
const { packages } = read('package-lock.json');
const folders = Object.keys({ ...dependencies, ...devDependencies }).map((name) => `node_modules/${name}`);
if (folders.some((folder) => read(`${folder}/package.json`).version !== packages[folder]?.version)) {
  console.error('Installing packages…');
  npm('ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error');
}
npm('run', '--silent', 'build');
