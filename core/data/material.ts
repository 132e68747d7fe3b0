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
}
