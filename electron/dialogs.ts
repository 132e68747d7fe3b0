import { basename, dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import { PART_EXTENSIONS } from '../core/reading/format.ts';
import type { NamedBytes } from '../native-workers/bridge/bridge.ts';
import { GCODE_EXTENSIONS } from '../native-workers/storage/file-names.ts';
import { writeFileAtomic } from '../native-workers/storage/files.ts';

/** GTK matches endings by case, and CAD programs often write capitals. */
function eitherCase(extensions: string[]): string[] {
  return process.platform === 'linux' ? extensions.flatMap((ending) => [ending, ending.toUpperCase()]) : extensions;
}

/** Every path that the app reads or writes for the page is chosen here, by the user. */
export class Dialogs {
  private openFolder?: string;
  private saveFolder?: string;

  constructor(private readonly window: BrowserWindow) {}

  async choosePath(): Promise<string | undefined> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      properties: ['openFile'],
      ...(this.openFolder && { defaultPath: this.openFolder }),
      filters: [
        { name: 'Parts and G-code', extensions: eitherCase([...PART_EXTENSIONS, ...GCODE_EXTENSIONS]) },
        { name: 'All files', extensions: ['*'] },
      ],
    });
    const path = filePaths.at(0);
    if (path) this.openFolder = dirname(path);
    return path;
  }

  async save({ name, bytes }: NamedBytes): Promise<string | undefined> {
    const ending = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(this.saveFolder ?? this.openFolder ?? app.getPath('home'), basename(name)),
      filters: [{ name: `${ending.toUpperCase()} file`, extensions: [ending] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return undefined;
    await writeFileAtomic(filePath, bytes);
    this.saveFolder = dirname(filePath);
    return basename(filePath);
  }
}
