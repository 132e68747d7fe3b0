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
  fanPercent: number;
  bridgeFanPercent: number;
  minLayerSeconds: number;
  /** The least layer time never slows a line below this. */
  minSpeedMmS: number;
}
