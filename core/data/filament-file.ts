import type { MaterialFigures } from './material.ts';

export const FILAMENT_VERSION = 1;

export type FilamentFigures = Omit<MaterialFigures, 'startCode' | 'auxFanPercent'>;

/** A filament as it is stored: only the figures that someone chose. The rest come from its family and the printer. */
export interface FilamentFile extends FilamentFigures {
  name: string;
  /** PLA, PETG-CF, PC and so on. */
  type: string;
  notes?: string;
}

export interface FilamentDrafts {
  filaments: FilamentFile[];
  warnings: string[];
}
