import { parsePrinter } from '../../profiles/printer-schema.ts';
import { importPrinter } from '../import-printer.ts';
import { arrangeFiles } from '../picked-files.ts';

/** The printer from some files by name, with the rest of its draft. An object stands for its JSON. */
export async function imported(files, options?) {
  const texts = Object.entries(files).map(([name, content]) => ({
    name,
    text: typeof content === 'string' ? content : JSON.stringify(content),
  }));
  const draft = await importPrinter(arrangeFiles(texts), options);
  return { ...parsePrinter(draft.file), ...draft, warnings: draft.warnings.join('\n') };
}
