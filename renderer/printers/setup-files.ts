// Which dropped files are a printer's set-up, and not a part or G-code.

/** Moonraker's `.conf` lies among Klipper's files, and is passed over with them. */
const SETUP = ['cfg', 'conf', 'ini', 'json', 'orca_printer', 'orca_filament', 'bbscfg', 'bbsflmt'];
const REPORT = ['txt', 'log'];
/** These may carry a set-up, but are something else first. */
const CARRIERS = ['3mf', 'gcode', 'zip'];
const REPORT_SIGN = /\bM20[135] +[A-Z][\d.]/;
const SNIFFED_BYTES = 2 ** 20;

export const IMPORT_ENDINGS = [...SETUP, ...REPORT, ...CARRIERS].map((ending) => `.${ending}`).join();

function endsIn(endings: string[], name: string): boolean {
  return endings.some((ending) => name.toLowerCase().endsWith(`.${ending}`));
}

export const isSetupName = (name: string): boolean => endsIn(SETUP, name);
export const mayCarrySetup = (name: string): boolean => endsIn(CARRIERS, name);

/** A text file counts if it holds Marlin's answer to M503. */
export async function isSetupFile(file: File): Promise<boolean> {
  if (!endsIn(REPORT, file.name)) return isSetupName(file.name);
  return REPORT_SIGN.test(
    await file
      .slice(0, SNIFFED_BYTES)
      .text()
      .catch(() => ''),
  );
}
