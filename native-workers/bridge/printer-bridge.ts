// What the printer editor asks of its host. Types only.
import type { ImportOptions, PrinterDraft, PrinterFile } from '../../core/data/printer-file.ts';
import type { Printer } from '../../core/data/printer.ts';
import type { NamedBytes } from './bridge.ts';

/** `printer` has the defaults filled in; it is absent if the file has a fault outside its start and end code. */
export interface PrinterCheck {
  printer?: Printer;
  /** Begins with the dotted key, where one value is at fault. */
  fault?: string;
}

export interface PrinterService {
  printerFile(printerId: string): Promise<PrinterFile>;
  checkPrinter(file: PrinterFile): Promise<PrinterCheck>;
  /** Saves nothing. The files that a printer.cfg includes come beside it. */
  importPrinter(files: NamedBytes[], options: ImportOptions): Promise<PrinterDraft>;
  /** Replaces the saved printer with that id, or else adds one. Gives the id. */
  savePrinter(file: PrinterFile, printerId?: string): Promise<string>;
  removePrinter(printerId: string): Promise<void>;
}
