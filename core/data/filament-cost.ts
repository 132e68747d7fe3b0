import type { Material } from './material.ts';
import type { Printer } from './printer.ts';

export function filamentAreaMm2({ filamentDiameterMm }: Printer): number {
  return (Math.PI / 4) * filamentDiameterMm * filamentDiameterMm;
}

export function weighFilament(
  filamentMm: number,
  printer: Printer,
  material: Material,
): { grams: number; cost: number } {
  const grams = (filamentMm * filamentAreaMm2(printer) * material.densityGCm3) / 1000;
  return { grams, cost: (grams * material.pricePerKg) / 1000 };
}
