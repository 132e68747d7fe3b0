import { formatDuration } from '../../core/basics/format.ts';
import type { Material } from '../../core/data/material.ts';

/** To the minute, because heating and homing are only an allowance. */
export function roughDuration(seconds: number): string {
  return formatDuration(60 * Math.max(1, Math.round(seconds / 60))).replace(' 00 s', '');
}

/** "PLA 215 → 210 °C, bed 60 °C": the first layer's, then the rest's where they differ. */
export function temperatures({ type, firstLayerNozzleC, nozzleC, firstLayerBedC, bedC }: Material): string {
  const steps = (firstC: number, laterC: number): string => `${[...new Set([firstC, laterC])].join(' → ')} °C`;
  const bed = firstLayerBedC > 0 || bedC > 0 ? `bed ${steps(firstLayerBedC, bedC)}` : 'cold bed';
  return `${type} ${steps(firstLayerNozzleC, nozzleC)}, ${bed}`;
}
