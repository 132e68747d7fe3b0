export type ExportFormat = 'gcode' | 'stl' | '3mf';

/** Also the package that Bambu Lab's printers take, which is made from the G-code. */
export type FileFormat = ExportFormat | 'gcode.3mf';
