import { z } from 'zod';

export const between = (min: number, max: number): z.ZodNumber => z.number().min(min).max(max);
export const celsius = between(0, 600);

/** What a filament, or a printer on its behalf, may set. */
export const figuresSchema = z
  .strictObject({
    firstLayerNozzleC: between(100, 600),
    nozzleC: between(100, 600),
    hottestC: between(100, 600),
    firstLayerBedC: celsius,
    bedC: celsius,
    chamberC: between(0, 200),
    minChamberC: between(0, 200),
    densityGCm3: between(0.1, 20),
    pricePerKg: between(0, 1e9),
    maxFlowMm3S: between(0.1, 1000),
    flowRatio: between(0.5, 1.5),
    pressureAdvance: between(0, 10),
    fullFanLayer: between(2, 1000).int(),
    fanPercent: between(0, 100),
    bridgeFanPercent: between(0, 100),
    minLayerSeconds: between(0, 600),
    minSpeedMmS: between(1, 5000),
  })
  .partial();
