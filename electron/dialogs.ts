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
  private saveFolder?: string;

  /** `openFolder` gives that of the file opened last, however it came. */
  constructor(
    private readonly window: BrowserWindow,
    private readonly openFolder: () => string | undefined,
  ) {}

  /** Empty if the dialog is dismissed. Several can be added, and one opened. */
  async choosePaths(purpose: 'open' | 'add'): Promise<string[]> {
    const defaultPath = this.openFolder();
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      properties: purpose === 'add' ? ['openFile', 'multiSelections'] : ['openFile'],
      ...(defaultPath && { defaultPath }),
      filters: [
        purpose === 'add'
          ? { name: 'Parts', extensions: eitherCase([...PART_EXTENSIONS]) }
          : { name: 'Parts and G-code', extensions: eitherCase([...PART_EXTENSIONS, ...GCODE_EXTENSIONS]) },
        { name: 'All files', extensions: ['*'] },
      ],
    });
    return filePaths;
  }

  async save({ name, bytes }: NamedBytes): Promise<string | undefined> {
    const ending = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(this.saveFolder ?? this.openFolder() ?? app.getPath('home'), basename(name)),
      filters: [{ name: `${ending.toUpperCase()} file`, extensions: [ending] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return undefined;
    await writeFileAtomic(filePath, bytes);
    this.saveFolder = dirname(filePath);
    return basename(filePath);
  }
}
