import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const thisFile = fileURLToPath(import.meta.url);
/** Tests and benchmarks run this file from source, and use the last build. */
const isSource = thisFile.endsWith('.ts');
const packageFolder = resolve(dirname(thisFile), isSource ? '../..' : '..');
const builtFolder = isSource ? resolve(packageFolder, process.env.TILTWISE_DIST ?? 'dist') : dirname(thisFile);

/** A file that `npm run build` leaves. */
export function builtPath(name: string): string {
  return join(builtFolder, name);
}

/** The desktop app is packed into an archive that worker threads cannot read. What they need lies beside it. */
export function unpacked(path: string): string {
  return path.replace(/(?<=[/\\]app\.asar)(?=[/\\])/, '.unpacked');
}

/** A file or folder under resources/. */
export function resourcePath(name: string): string {
  return unpacked(join(packageFolder, 'resources', name));
}

/** Where programs keep their users' settings on this system. */
export function appDataFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32') return APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** Where the user's settings and printers are kept. The app and the command share it. */
export function configFolder(): string {
  const { TILTWISE_CONFIG_DIR } = process.env;
  if (TILTWISE_CONFIG_DIR) return resolve(TILTWISE_CONFIG_DIR);
  return join(appDataFolder(), ['win32', 'darwin'].includes(process.platform) ? 'Tiltwise' : 'tiltwise');
}
