import { InputError } from '../basics/errors.ts';
import { printable, quoted } from '../basics/phrases.ts';
import type { Thumbnail } from '../data/printer.ts';
import { MATERIAL_IDS } from '../profiles/catalogue.ts';
import { folded } from '../profiles/nearest.ts';
import { numberOf, sourceOf, type Draft, type Entry } from './draft.ts';
import { importPrusaCode } from './prusa-code.ts';
import { firstOf, unescaped, type IniValues } from './prusa-ini.ts';
import { importPrusaMotion } from './prusa-motion.ts';

const ZERO_IS_A_VALUE = {
  'retraction.lengthMm': 'retract_length',
  'retraction.liftMm': 'retract_lift',
  'retraction.minTravelMm': 'retract_before_travel',
};

const ZERO_IS_AUTOMATIC = {
  'bed.z': 'max_print_height',
  filamentDiameterMm: 'filament_diameter',
  minLayerMm: 'min_layer_height',
  'retraction.speedMmS': 'retract_speed',
};

/** Our key, PrusaSlicer's, and our key for the speed that a percentage is of. */
const SPEEDS = [
  ['innerWall', 'perimeter_speed'],
  ['outerWall', 'external_perimeter_speed', 'innerWall'],
  ['infill', 'infill_speed'],
  ['solid', 'solid_infill_speed', 'infill'],
  ['top', 'top_solid_infill_speed', 'solid'],
  ['bridge', 'bridge_speed'],
  ['gap', 'gap_fill_speed'],
  ['support', 'support_material_speed'],
  ['firstLayer', 'first_layer_speed', 'innerWall'],
  ['travel', 'travel_speed'],
];

const MATERIAL = {
  firstLayerNozzleC: 'first_layer_temperature',
  nozzleC: 'temperature',
  firstLayerBedC: 'first_layer_bed_temperature',
  bedC: 'bed_temperature',
  maxFlowMm3S: 'filament_max_volumetric_speed',
  pricePerKg: 'filament_cost',
};

const unlessZero = (value: number): number | undefined => value || undefined;

function importBed(draft: Draft, shape: Entry): void {
  const corners = shape.value.split(',').map((point) => point.split('x').map((value) => numberOf({ ...shape, value })));
  if (corners.length < 3 || corners.length > 10_000 || corners.some((corner) => corner.length !== 2)) {
    throw new InputError(`${shape.where}: bed_shape must be a list of corners such as 0x0,220x0,220x220,0x220.`);
  }
  const lowMm = [0, 1].map((axis) => Math.min(...corners.map((corner) => corner[axis])));
  const highMm = [0, 1].map((axis) => Math.max(...corners.map((corner) => corner[axis])));
  const [x, y] = [0, 1].map((axis) => (lowMm[axis] + highMm[axis]) / 2);
  const radiiMm = corners.map((corner) => Math.hypot(corner[0] - x, corner[1] - y));
  const radiusMm = Math.min(...radiiMm);
  const source = sourceOf(shape);
  if (corners.length > 8 && Math.max(...radiiMm) < 1.02 * radiusMm) {
    draft.setRound(Math.round(20 * radiusMm) / 10, Math.hypot(x, y) < radiusMm / 2 ? 'centre' : 'corner', source);
    return;
  }
  draft.setRectangle(lowMm, highMm, [source, source]);
  if (corners.length !== 4)
    draft.bedDoubts.push(
      'The bed is neither a rectangle nor a circle, so the rectangle around it is used. Make it smaller.',
    );
}

function importSpeeds(draft: Draft, values: IniValues): void {
  for (const [key, name, whole] of SPEEDS) {
    const entry = firstOf(values.get(name));
    const wholeMmS = draft.get(`speedsMmS.${whole}`);
    if (!entry?.value.endsWith('%')) draft.take(`speedsMmS.${key}`, entry, unlessZero);
    else if (typeof wholeMmS === 'number') {
      draft.take(`speedsMmS.${key}`, { ...entry, value: entry.value.slice(0, -1) }, (percent) =>
        unlessZero((percent * wholeMmS) / 100),
      );
    }
  }
}

function importMaterial(draft: Draft, values: IniValues): void {
  const named = firstOf(values.get('filament_type'))?.value;
  if (named === undefined) return;
  const type = MATERIAL_IDS.find((id) => id === folded(named))?.toUpperCase();
  if (!type) {
    draft.warnings.push(`The settings for ${quoted(named)} filament were left out, as Tiltwise has no such material.`);
    return;
  }
  for (const [key, name] of Object.entries(MATERIAL))
    draft.take(`materials.${type}.${key}`, firstOf(values.get(name)), unlessZero);
}

/** "16x16/QOI, 640x480/PNG", or sizes alone with the format apart. */
function importThumbnails(draft: Draft, values: IniValues): void {
  const entry = values.get('thumbnails');
  const usual = values.get('thumbnails_format')?.value ?? 'PNG';
  const thumbnails = Array.from(
    entry?.value.matchAll(/(\d+)x(\d+)(?:\/(\w+))?/g) ?? [],
    ([, width, height, format = usual]): Thumbnail => ({
      format: format === 'QOI' ? 'qoi' : 'png',
      widthPx: Number(width),
      heightPx: Number(height),
    }),
  );
  if (entry && thumbnails.length > 0) draft.set('thumbnails', thumbnails, sourceOf(entry));
}

function warnOfWhatIsLeft(draft: Draft, values: IniValues): void {
  const offset = firstOf(values.get('z_offset'));
  if (offset && numberOf(offset) !== 0) {
    draft.warnings.push(
      `The profile's Z offset of ${offset.value} mm is not applied. Set it in the firmware before you print.`,
    );
  }
  if (values.get('use_volumetric_e')?.value === '1') {
    draft.warnings.push(
      'The profile uses volumetric extrusion, but Tiltwise writes lengths of filament. Turn it off in the firmware.',
    );
  }
  if (values.get('nozzle_diameter')?.value.includes(',')) draft.warnings.push('Only the first extruder is used.');
}

export function importPrusa(draft: Draft, values: IniValues, plainCode: boolean): void {
  const technology = values.get('printer_technology')?.value ?? 'FFF';
  if (technology !== 'FFF')
    throw new InputError(`This profile is for ${quoted(technology)}, not for a filament printer.`);
  const shape = values.get('bed_shape');
  if (!shape && !values.has('gcode_flavor') && !values.has('start_gcode')) {
    throw new InputError('The file holds no printer settings. In PrusaSlicer, choose File > Export > Export Config.');
  }
  importPrusaMotion(draft, values);
  if (shape) importBed(draft, shape);
  draft.setNozzle(firstOf(values.get('nozzle_diameter')));
  for (const [key, name] of Object.entries(ZERO_IS_A_VALUE)) draft.take(key, firstOf(values.get(name)));
  for (const [key, name] of Object.entries(ZERO_IS_AUTOMATIC)) draft.take(key, firstOf(values.get(name)), unlessZero);
  const nozzleMm = Number(draft.get('nozzleMm') ?? Infinity);
  draft.take('maxLayerMm', firstOf(values.get('max_layer_height')), (layerMm) =>
    unlessZero(Math.min(layerMm, nozzleMm)),
  );
  const model = values.get('printer_model');
  if (model && printable(unescaped(model.value))) draft.set('model', unescaped(model.value), sourceOf(model));
  importSpeeds(draft, values);
  importMaterial(draft, values);
  importThumbnails(draft, values);
  if (!plainCode) importPrusaCode(draft, values);
  warnOfWhatIsLeft(draft, values);
}
