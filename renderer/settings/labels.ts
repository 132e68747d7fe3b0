import type { Model, SettingsInput } from '../../core/data/job.ts';
import { SETTING_CHOICES, SETTING_LIMITS } from '../../core/data/setting-limits.ts';
import type { Unit } from '../../core/data/units.ts';

export type FieldName = keyof SettingsInput | 'printer' | 'material' | 'units' | 'fill';

/** In OrcaSlicer's words, where it has the setting. */
export const FIELDS: Record<FieldName, { label: string; tip: string }> = {
  printer: {
    label: 'Printer',
    tip: 'Its bed, speeds and firmware limits decide what fits and how long it takes. Add or edit one under Printers.',
  },
  material: { label: 'Material', tip: 'Sets the temperatures, the fan, the price and the max volumetric speed.' },
  units: { label: 'Units', tip: 'What the numbers in the file mean. An STL does not say, so millimetres are assumed.' },
  layerMm: {
    label: 'Layer height',
    tip: 'The height of an ordinary layer. Thinner is smoother on slopes, and slower.',
  },
  maxLayerMm: {
    label: 'Max layer height',
    tip: 'Where walls are upright or hidden, layers may be combined up to this height to save time.',
  },
  maxCuspMm: {
    label: 'Variable layer height',
    tip: 'The largest stair-step that you accept. Give one, and layers that thin out on shallow slopes are tried too.',
  },
  lineWidthMm: { label: 'Line width', tip: 'The width of an ordinary line. Usually a little more than the nozzle.' },
  maxLineWidthMm: {
    label: 'Widest hidden line',
    tip: 'Lines that nobody sees may be this wide, so that fewer are needed.',
  },
  firstLayerMm: { label: 'First layer height', tip: 'A thicker first layer forgives an uneven bed.' },
  firstLayerWidthMm: {
    label: 'First layer width',
    tip: 'The line width on the first layer. Wider lines grip the bed better.',
  },
  elephantFootMm: {
    label: 'Elephant foot',
    tip: 'Shrinks the first layer’s outline by this much, to make up for its spreading.',
  },
  walls: { label: 'Walls', tip: 'The number of wall loops. They add more strength than infill does.' },
  skinMm: { label: 'Top and bottom', tip: 'The thickness of the solid shell under top surfaces and over bottom ones.' },
  infillPercent: { label: 'Infill', tip: 'The density of the sparse infill. 100 % is solid.' },
  fill: {
    label: 'Infill pattern',
    tip: 'Automatic lets the search choose the pattern. Choose one to keep it on every row.',
  },
  seam: {
    label: 'Seam',
    tip: 'Where each outer wall starts and ends: in one line, at the back, or wherever is quickest.',
  },
  support: {
    label: 'Support',
    tip: 'Where support may stand. An orientation that needs more than you allow says that it may sag.',
  },
  brim: {
    label: 'Brim',
    tip: 'A flat rim that holds the part to the bed. Automatic adds one where the part could come loose.',
  },
  overhangDeg: {
    label: 'Overhang angle',
    tip: 'Faces that lean further than this from the vertical get support; OrcaSlicer counts from the horizontal. Leave it empty to have it worked out.',
  },
  maxBridgeMm: {
    label: 'Longest bridge',
    tip: 'The longest gap that is bridged without support. Leave it empty to have it worked out.',
  },
  speedMmS: {
    label: 'Print speed',
    tip: 'One speed for every line above the first layer, in place of the printer’s own for each feature.',
  },
  firstLayerSpeedMmS: { label: 'First layer speed', tip: 'A slow first layer sticks better.' },
  travelSpeedMmS: {
    label: 'Travel speed',
    tip: 'The speed of moves between lines. The firmware’s own limit still holds.',
  },
  minLayerSeconds: {
    label: 'Min layer time',
    tip: 'Quicker layers are slowed down to this, so that they cool before the next.',
  },
  model: {
    label: 'Time model',
    tip: 'The firmware planner times moves as your printer does. The others are from published papers, for comparison or after a calibration.',
  },
  strokeCornerDeg: { label: 'Stroke corner', tip: 'The trapezoid model stops the head at any turn sharper than this.' },
};

export const UNIT_LABELS: Record<Unit, string> = { mm: 'Millimetres', cm: 'Centimetres', m: 'Metres', in: 'Inches' };

export const MODEL_LABELS: Record<Model, string> = {
  firmware: 'Firmware planner',
  constant: 'Constant speed',
  trapezoid: 'Trapezoid',
  empirical: 'Empirical',
  lookahead: 'Jerk look-ahead',
  'linear-power': 'Linear-power surface',
  coons: 'Coons surface',
};

const FLAG = /(?<![\w-])--[a-z]+(-[a-z]+)*/g;
const FLAG_FIELDS = new Map([
  ...Object.entries(SETTING_LIMITS).map(([name, { flag }]) => [flag, name]),
  ...[...Object.keys(SETTING_CHOICES), 'printer', 'material', 'units', 'fill'].map((name) => [`--${name}`, name]),
] as [string, FieldName][]);

/** Only these show a refusal. Any other is shown beside Optimise. */
const isMarkable = (name: FieldName): boolean => name === 'material' || name in SETTING_LIMITS;

/** The field to correct for one of the engine's refusals: of those that it names, one that the user has set. */
export function fieldNamedIn(message: string, given: SettingsInput): FieldName | undefined {
  const named = (message.match(FLAG) ?? []).flatMap((flag) => FLAG_FIELDS.get(flag) ?? []).filter(isMarkable);
  return named.find((name) => given[name as keyof SettingsInput] !== undefined) ?? named[0];
}

/** The engine's messages name commands and flags. This names the app's pages and fields in their place. */
export function inAppWords(message: string): string {
  return message
    .replace('Run "tiltwise calibrate"', 'Use the Calibration page')
    .replace(FLAG, (flag) => (FLAG_FIELDS.has(flag) ? `“${FIELDS[FLAG_FIELDS.get(flag)!].label}”` : flag));
}
