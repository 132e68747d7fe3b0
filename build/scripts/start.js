// Opens the desktop app or, where that cannot run, serves the same app to a browser.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** A failure any later than this is a crash, and no sign that Electron cannot run here. */
const START_MS = 15_000;

const root = fileURLToPath(new URL('../..', import.meta.url));
const args = process.argv.slice(2);

/** Ubuntu 24.04 denies Chromium's sandbox its namespaces. The sandbox's own helper then needs root's rights. */
function sandboxRemedy(electron) {
  const restriction = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns';
  if (!existsSync(restriction) || readFileSync(restriction, 'utf8').trim() !== '1') return undefined;
  const helper = `'${join(dirname(electron), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
  return (
    "AppArmor restricts Chromium's sandbox on this system. For the desktop window, install the deb, or run once:\n" +
    `  sudo chown root ${helper} && sudo chmod 4755 ${helper}`
  );
}

/** Gives the reason if the app could not start. */
function runDesktop() {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'there is no display';
  if (process.getuid?.() === 0) return "Chromium's sandbox does not run as root";
  let electron;
  try {
    // The first time, this downloads the runtime.
    electron = createRequire(import.meta.url)('electron');
  } catch {
    return 'its runtime could not be downloaded';
  }
  // Terminals inside editors built on Electron set this, and it would turn the app into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const began = Date.now();
  const { status, signal, error } = spawnSync(electron, [root, ...args], { env, stdio: 'inherit' });
  const stopped = status === 0 || signal === 'SIGINT' || signal === 'SIGTERM';
  if (stopped || Date.now() - began > START_MS) process.exit(status ?? 1);
  const remedy = sandboxRemedy(electron);
  if (remedy) console.error(remedy);
  return `it stopped at once (${error?.code ?? signal ?? `exit code ${status}`})`;
}

// npm runs scripts in the project's folder, but the user named files from where they stood.
process.chdir(process.env.INIT_CWD ?? '.');
console.error(`Electron cannot run here: ${runDesktop()}. Serving the browser version instead.`);
const cli = resolve(root, process.env.TILTWISE_DIST ?? 'dist', 'cli.js');
process.argv = [process.execPath, cli, 'serve', ...args];
await import(pathToFileURL(cli).href);
