// The filament form's layout. The printer form shares its words.
import type { FilamentFigures } from '../../core/data/filament-file.ts';

export type Figure = keyof FilamentFigures;

export const FIGURES: Record<Figure, { label: string; unit?: string; tip: string }> = {
  nozzleC: {
    label: 'Nozzle',
    unit: '°C',
    tip: 'The nozzle’s temperature, also for the first layer unless that has its own.',
  },
  firstLayerNozzleC: {
    label: 'Nozzle, first layer',
    unit: '°C',
    tip: 'A little hotter helps the first layer to stick.',
  },
  bedC: { label: 'Bed', unit: '°C', tip: 'The bed’s temperature, also for the first layer unless that has its own.' },
  firstLayerBedC: {
    label: 'Bed, first layer',
    unit: '°C',
    tip: 'The bed’s temperature while the first layer is laid.',
  },
  chamberC: { label: 'Chamber', unit: '°C', tip: 'Used only by start code that heats a chamber.' },
  minChamberC: { label: 'Chamber, to start', unit: '°C', tip: 'Used only by start code that waits for the chamber.' },
  hottestC: {
    label: 'Flushing',
    unit: '°C',
    tip: 'The most that it bears. Used only by start code that flushes the nozzle.',
  },
  maxFlowMm3S: {
    label: 'Max volumetric speed',
    unit: 'mm³/s',
    tip: 'The most that the hot end can melt of it. It caps every speed, and so often decides the time.',
  },
  flowRatio: { label: 'Flow ratio', tip: 'Multiplies the filament that is fed. 0.98 feeds 2 % less.' },
  pressureAdvance: {
    label: 'Pressure advance',
    tip: 'As you tuned it, in the firmware’s unit. It suits only the extruder that it was tuned on.',
  },
  fanPercent: { label: 'Fan', unit: '%', tip: 'The part fan’s speed on ordinary layers.' },
  bridgeFanPercent: { label: 'Fan, bridges', unit: '%', tip: 'The part fan’s speed on bridges and overhanging walls.' },
  fullFanLayer: {
    label: 'Full fan at layer',
    tip: 'The fan is off on layer 1, and rises evenly to its speed on this one.',
  },
  minLayerSeconds: {
    label: 'Min layer time',
    unit: 's',
    tip: 'Quicker layers are slowed down to this, so that they cool.',
  },
  minSpeedMmS: { label: 'Min print speed', unit: 'mm/s', tip: 'Slowing a layer to cool it never goes below this.' },
  pricePerKg: { label: 'Price per kg', tip: 'In your own currency. Costs are worked out from it.' },
  densityGCm3: { label: 'Density', unit: 'g/cm³', tip: 'Turns the volume of plastic into grams.' },
};

export const GROUPS: Record<string, Figure[]> = {
  Temperatures: ['nozzleC', 'firstLayerNozzleC', 'bedC', 'firstLayerBedC'],
  'Flow and cost': ['maxFlowMm3S', 'flowRatio', 'pressureAdvance', 'pricePerKg', 'densityGCm3'],
  Cooling: ['fanPercent', 'bridgeFanPercent', 'fullFanLayer', 'minLayerSeconds', 'minSpeedMmS'],
  'For start code': ['chamberC', 'minChamberC', 'hottestC'],
};

const LABELS = new Map([
  ['name', 'Name'],
  ['type', 'Type'],
  ...Object.entries(FIGURES).map(([key, { label }]): [string, string] => [key, label]),
]);

/** The field that a complaint about a filament is about, and the complaint in the form's words. */
export function placeFault(fault: string): { key?: string; message: string } {
  const [first] = fault.split(' ');
  const label = LABELS.get(first);
  if (label) return { key: first, message: label + fault.slice(first.length) };
  const message = fault.replace('nozzleC and bedC', 'nozzle and bed temperatures');
  return { key: message === fault ? undefined : 'type', message };
}
