export interface LayerAreas {
  /** Of all the walls together. */
  wallLengthMm: number;
  solidAreaMm2: number;
  sparseAreaMm2: number;
  thicknessMm: number;
}
