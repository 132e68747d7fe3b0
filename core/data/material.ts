export interface Material {
  name: string;
  /** As hosts and firmware name it: PLA, PETG, ABS. */
  type: string;
  firstLayerNozzleC: number;
  nozzleC: number;
  firstLayerBedC: number;
  bedC: number;
  densityGCm3: number;
  pricePerKg: number;
  maxFlowMm3S: number;
  /** Times the filament that a line's volume calls for. */
  flowRatio: number;
  /** In the firmware's own unit. Without it, the printer keeps its own setting. */
  pressureAdvance?: number;
  fanPercent: number;
  /** Also for walls that overhang. */
  bridgeFanPercent: number;
  /** The fan is off on the first layer, and rises evenly to its full speed on this one, counted from 1. */
  fullFanLayer: number;
  minLayerSeconds: number;
  /** The least layer time never slows a line below this. */
  minSpeedMmS: number;
  /** The most that it bears, for start code that flushes the nozzle. */
  hottestC?: number;
  /** For start code that controls a chamber: its target, and the least to wait for. */
  chamberC?: number;
  minChamberC?: number;
  /** Set only by a printer: its second part fan, `M106 P2`. */
  auxFanPercent?: number;
  /** Set only by a printer: commands that follow its start code. */
  startCode?: string;
  /** The figures of the user's own filament, which no printer overrides. */
  chosen?: MaterialFigures;
}

export type MaterialFigures = Partial<Omit<Material, 'name' | 'type' | 'chosen'>>;

export const FAMILIES = ['PLA', 'PETG', 'ABS', 'ASA', 'TPU'] as const;
export type Family = (typeof FAMILIES)[number];

const FAMILY_SIGNS: Record<Family, RegExp> = {
  PLA: /^(HT|E)?-?PLA/i,
  PETG: /^(PET|PCTG|CPE)/i,
  ABS: /^ABS/i,
  ASA: /^ASA/i,
  TPU: /^(TPU|TPE|FLEX)/i,
};

/** The built-in material that a type such as PETG-CF is a kind of. */
export function familyOf(type: string): Family | undefined {
  return FAMILIES.find((family) => FAMILY_SIGNS[family].test(type));
}
