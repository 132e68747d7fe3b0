// A project or a sliced file opens as a part or as G-code. The set-up that it carries can be imported besides.
import { printable } from '../../core/basics/phrases.ts';
import { MAX_NAME_LENGTH } from '../../core/data/printer-file.ts';
import type { NamedText } from '../../core/importing/draft.ts';
import { unpack } from '../../core/importing/unpack.ts';
import type { OpenedSetupService } from '../bridge/printer-bridge.ts';
import { readInputFile } from '../storage/files.ts';
import type { FileLibrary } from './file-library.ts';
import { draftPrinter, pickedSource } from './printer-service-import.ts';

/** In a G-code comment, or in a project's JSON. */
const PRINTER_NAME = /^; printer_settings_id = (.+)|"printer_settings_id"\s*:\s*"((?:[^"\\]|\\.)+)"/m;
const HAS_BED = /^; (bed_shape|printable_area) = |"printable_area"\s*:/m;

export function openedSetupService(files: FileLibrary): OpenedSetupService {
  async function textsOf(fileId: string): Promise<NamedText[]> {
    const source = files.source(fileId);
    return unpack(source.name, 'path' in source ? await readInputFile(source.path) : source.bytes);
  }

  return {
    async printerNameIn(fileId) {
      const [{ text }] = await textsOf(fileId).catch(() => [{ text: '' }]);
      const [, inComment, inJson] = (HAS_BED.test(text) && PRINTER_NAME.exec(text)) || [];
      const name = (inJson?.replace(/\\(["\\/])/g, '$1') ?? inComment ?? '').trim().replace(/^"(.*)"$/, '$1');
      return printable(name).slice(0, MAX_NAME_LENGTH) || undefined;
    },

    importOpened: async (fileId, options) => draftPrinter(pickedSource(await textsOf(fileId)), options),
  };
}
