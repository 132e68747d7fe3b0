// Hands a 3MF to the user's own slicer.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { app, shell } from 'electron';
import { InputError } from '../core/basics/errors.ts';
import type { NamedBytes } from '../native-workers/bridge/bridge.ts';
import { stemOf } from '../native-workers/storage/file-names.ts';
import { makeFolder, writeFileAtomic } from '../native-workers/storage/files.ts';

/** Each one's names within the folders of `programFolders`. Those that read our 3MF's settings come first. */
const SLICERS: Record<string, Partial<Record<NodeJS.Platform, string[]>>> = {
  OrcaSlicer: {
    win32: ['OrcaSlicer/orca-slicer.exe'],
    darwin: ['OrcaSlicer.app'],
    linux: ['orca-slicer', 'com.orcaslicer.OrcaSlicer', 'io.github.softfever.OrcaSlicer'],
  },
  PrusaSlicer: {
    win32: ['Prusa3D/PrusaSlicer/prusa-slicer.exe'],
    darwin: ['PrusaSlicer.app', 'Original Prusa Drivers/PrusaSlicer.app'],
    linux: ['prusa-slicer', 'com.prusa3d.PrusaSlicer'],
  },
  'Bambu Studio': {
    win32: ['Bambu Studio/bambu-studio.exe'],
    darwin: ['BambuStudio.app'],
    linux: ['bambu-studio', 'com.bambulab.BambuStudio'],
  },
};

function programFolders(): string[] {
  const { ProgramFiles = '', PATH = '' } = process.env;
  if (process.platform === 'win32') return [ProgramFiles];
  if (process.platform === 'darwin') return ['/Applications', join(homedir(), 'Applications')];
  const flatpaks = ['/var/lib', join(homedir(), '.local/share')].map((root) => join(root, 'flatpak/exports/bin'));
  return [...PATH.split(delimiter), ...flatpaks];
}

/** Each program by its name. */
export function installedSlicers(): Map<string, string> {
  const folders = programFolders().filter((folder) => isAbsolute(folder));
  return new Map(
    Object.entries(SLICERS).flatMap(([name, places]) => {
      const paths = (places[process.platform] ?? []).flatMap((place) => folders.map((folder) => join(folder, place)));
      const path = paths.find((candidate) => existsSync(candidate));
      return path ? [[name, path]] : [];
    }),
  );
}

/** A sandboxed slicer can read that folder. The user may have saved work over an earlier file, so none is replaced. */
async function saveAmongDownloads({ name, bytes }: NamedBytes): Promise<{ name: string; path: string }> {
  const folder = app.getPath('downloads');
  await makeFolder(folder);
  let free = `${stemOf(name)}.3mf`;
  for (let copy = 2; existsSync(join(folder, free)); copy++) free = `${stemOf(name)} (${copy}).3mf`;
  await writeFileAtomic(join(folder, free), bytes);
  return { name: free, path: join(folder, free) };
}

async function launch(program: string, path: string): Promise<void> {
  const [command, ...args] = process.platform === 'darwin' ? ['open', '-a', program, path] : [program, path];
  const child = spawn(command, args, { stdio: 'ignore', detached: true });
  child.unref();
  await once(child, 'spawn');
}

export async function openInSlicer(file: NamedBytes, slicer = ''): Promise<string> {
  const { name, path } = await saveAmongDownloads(file);
  const program = installedSlicers().get(slicer);
  const fault = await (program ? launch(program, path).catch((error: Error) => error.message) : shell.openPath(path));
  if (fault) throw new InputError(`It did not open (${fault}). Open ${path} from your slicer, as a project.`);
  return name;
}
