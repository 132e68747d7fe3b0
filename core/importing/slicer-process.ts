// The speeds, accelerations and walls of a slicer's process.
import { numberOf, sourceOf, type Draft, type Entry } from './draft.ts';
import { isOn, itemOf, numberIn, unlessZero, type Settings } from './settings.ts';
import type { SlicerSetup } from './slicer-setup.ts';

/** Our key, PrusaSlicer's, and our key for the speed that a percentage is of. */
const SPEEDS = [
  ['innerWall', 'perimeter_speed'],
  ['outerWall', 'external_perimeter_speed', 'innerWall'],
  ['smallWall', 'small_perimeter_speed', 'innerWall'],
  ['infill', 'infill_speed'],
  ['solid', 'solid_infill_speed', 'infill'],
  ['top', 'top_solid_infill_speed', 'solid'],
  ['bridge', 'bridge_speed'],
  ['gap', 'gap_fill_speed'],
  ['support', 'support_material_speed'],
  ['supportTop', 'support_material_interface_speed', 'support'],
  ['firstLayer', 'first_layer_speed', 'innerWall'],
  ['travel', 'travel_speed'],
];

/** Our key, then PrusaSlicer's in the order that it falls back on them. */
const ACCELS = {
  outerWall: ['external_perimeter', 'perimeter'],
  innerWall: ['perimeter'],
  infill: ['infill'],
  solid: ['solid_infill', 'infill'],
  top: ['top_solid_infill', 'solid_infill', 'infill'],
  bridge: ['bridge'],
  support: [],
  firstLayer: ['first_layer'],
};

/** A number, or a percentage of `whole`. Zero stands for none. */
function amountOf(entry: Entry | undefined, whole: unknown): number | undefined {
  if (!entry?.value.endsWith('%')) return entry && unlessZero(numberOf(entry));
  const percent = numberOf({ ...entry, value: entry.value.slice(0, -1) });
  return typeof whole === 'number' ? unlessZero((percent * whole) / 100) : undefined;
}

function takeAmount(draft: Draft, key: string, entry: Entry | undefined, whole?: unknown): void {
  const amount = amountOf(entry, whole);
  if (entry && amount !== undefined) draft.set(key, amount, sourceOf(entry));
}

function importSpeeds(draft: Draft, values: Settings): void {
  for (const [key, name, whole] of SPEEDS)
    takeAmount(draft, `speedsMmS.${key}`, itemOf(values.get(name)), draft.get(`speedsMmS.${whole}`));
  const outerMmS = draft.get('speedsMmS.outerWall');
  const overhangs = [0, 1, 2, 3].map((step) => itemOf(values.get(`overhang_speed_${step}`)));
  if (!overhangs[0] || typeof outerMmS !== 'number' || isOn(values, 'enable_dynamic_overhang_speeds') === false) return;
  const speedsMmS = overhangs.map((entry) => Math.max(1, Math.min(outerMmS, amountOf(entry, outerMmS) ?? outerMmS)));
  draft.set('overhangSpeedsMmS', speedsMmS, sourceOf(overhangs[0]));
}

/** A slicer sets accelerations only if it has a default to go back to. */
function importAccels(draft: Draft, { values, dialect }: SlicerSetup): void {
  const entryOf = (name: string): Entry | undefined =>
    numberIn(values, `${name}_acceleration`) ? itemOf(values.get(`${name}_acceleration`)) : undefined;
  const usual = entryOf('default');
  if (!usual) return;
  const entries = Object.entries(ACCELS).map(([key, names]): [string, Entry] => [
    key,
    names
      .slice(0, dialect === 'orca' ? 1 : undefined)
      .map(entryOf)
      .find(Boolean) ?? usual,
  ]);
  for (const [key, entry] of entries) draft.take(`accelsMmS2.${key}`, entry);

  // The machine's limits are often far above any figure that the slicer really sends.
  const travel = entryOf('travel');
  const lower = (key: string, ...sent: Entry[]): void => {
    const [highest] = sent.toSorted((a, b) => numberOf(b) - numberOf(a));
    if (numberOf(highest) < Number(draft.get(key) ?? Infinity)) draft.take(key, highest);
  };
  const printing = entries.map(([, entry]) => entry);
  if (draft.get('motion.firmware') === 'klipper') {
    draft.take('accelsMmS2.travel', travel ?? usual);
    lower('motion.maxAccel', ...printing, travel ?? usual);
  } else if (draft.get('writeLimits') === true && dialect === 'orca') {
    lower('motion.printAccel', ...printing);
    lower('motion.travelAccel', travel ?? usual);
  } else if (draft.get('writeLimits') === true && travel) lower('motion.travelAccel', travel);
}

function importShell(draft: Draft, values: Settings): void {
  draft.take('process.walls', itemOf(values.get('perimeters')), unlessZero);
  const leastMm = numberIn(values, 'top_solid_min_thickness') ?? 0;
  const layerMm = numberIn(values, 'layer_height') ?? 0.2;
  draft.take('process.skinMm', itemOf(values.get('top_solid_layers')), (layers) =>
    unlessZero(Math.max(leastMm, layers * layerMm)),
  );
  const density = itemOf(values.get('fill_density'));
  draft.take('process.infillPercent', density && { ...density, value: density.value.replace('%', '') });
  draft.take('elephantFootMm', itemOf(values.get('elefant_foot_compensation')), (footMm) =>
    Math.min(1, Math.abs(footMm)),
  );
  takeAmount(draft, 'firstLayerWidthMm', itemOf(values.get('first_layer_extrusion_width')), layerMm);
}

export function importProcess(draft: Draft, setup: SlicerSetup): void {
  importSpeeds(draft, setup.values);
  importAccels(draft, setup);
  importShell(draft, setup.values);
}
