export type ExportFormat = 'gcode' | 'stl' | '3mf';
