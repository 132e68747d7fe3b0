// A printer from a slicer's settings, read by PrusaSlicer's names.
import { InputError } from '../basics/errors.ts';
import { printable, quoted } from '../basics/phrases.ts';
import { MAX_NAME_LENGTH } from '../data/printer-file.ts';
import type { BoxMm, Thumbnail } from '../data/printer.ts';
import { importBambu } from './bambu.ts';
import { numberOf, sourceOf, type Draft, type Entry } from './draft.ts';
import { isBambu } from './orca-names.ts';
import { isOn, itemOf, itemsOf, textOf, unlessZero, type Settings } from './settings.ts';
import { importCode, warnOfLostProbing } from './slicer-code.ts';
import { importFilaments } from './slicer-filaments.ts';
import { importMotion } from './slicer-motion.ts';
import { importProcess } from './slicer-process.ts';
import type { SlicerSetup } from './slicer-setup.ts';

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
  'retraction.recoverSpeedMmS': 'deretract_speed',
};

const SWITCHES = { 'retraction.wipe': 'wipe', 'retraction.rampLift': 'travel_ramping_lift' };
const MAX_THUMBNAILS = 8;

function cornersOf(shape: Entry): number[][] {
  const points = shape.value.split(',').filter((point) => point.trim());
  const corners = points.map((point) => point.split('x').map((value) => numberOf({ ...shape, value })));
  if (corners.length > 10_000 || corners.some((corner) => corner.length !== 2))
    throw new InputError(`${shape.where}: ${shape.key} must be a list of corners such as 0x0,220x0,220x220,0x220.`);
  return corners;
}

function boxOf(corners: number[][]): BoxMm {
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

/** The slicers take every four corners as one box. */
function importExcluded(draft: Draft, area: Entry): void {
  const corners = cornersOf(area);
  const groups = Array.from({ length: Math.floor(corners.length / 4) }, (_, i) => corners.slice(4 * i, 4 * i + 4));
  const boxes = (groups.length > 0 ? groups : [corners])
    .map(boxOf)
    .filter(([minX, minY, maxX, maxY]) => minX < maxX && minY < maxY);
  const strips = (draft.get('bed.excludedMm') ?? []) as BoxMm[];
  if (boxes.length > 0) draft.set('bed.excludedMm', [...strips, ...boxes], sourceOf(area));
}

function importBed(draft: Draft, shape: Entry): void {
  const corners = cornersOf(shape);
  if (corners.length < 3) throw new InputError(`${shape.where}: ${shape.key} must have at least three corners.`);
  const box = boxOf(corners);
  const [lowMm, highMm] = [box.slice(0, 2), box.slice(2)];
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

/** "16x16/QOI, 640x480/PNG", or sizes alone with the format apart. */
function importThumbnails(draft: Draft, values: Settings): void {
  const entry = values.get('thumbnails');
  const usual = values.get('thumbnails_format')?.value ?? 'PNG';
  const thumbnails = Array.from(
    entry?.value.matchAll(/(\d+)x(\d+)(?:\/(\w+))?/g) ?? [],
    ([, width, height, format = usual]): Thumbnail => ({
      format: format === 'QOI' ? 'qoi' : 'png',
      widthPx: Number(width),
      heightPx: Number(height),
    }),
  )
    .filter(({ widthPx, heightPx }) => Math.min(widthPx, heightPx) >= 8 && Math.max(widthPx, heightPx) <= 800)
    .slice(0, MAX_THUMBNAILS);
  if (entry && thumbnails.length > 0) draft.set('thumbnails', thumbnails, sourceOf(entry));
}

function warnOfWhatIsLeft(draft: Draft, values: Settings): void {
  const offset = itemOf(values.get('z_offset'));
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
  if (itemsOf(values.get('nozzle_diameter')).length > 1 && !isBambu(values))
    draft.warnings.push('Only the first extruder is used.');
}

export function importSlicerPrinter(draft: Draft, setup: SlicerSetup, plainCode: boolean): void {
  const { values } = setup;
  const technology = values.get('printer_technology')?.value ?? 'FFF';
  if (technology !== 'FFF')
    throw new InputError(`This profile is for ${quoted(technology)}, not for a filament printer.`);
  const [shape, excluded, model] = ['bed_shape', 'bed_exclude_area', 'printer_model'].map((name) => values.get(name));
  if (!shape && !values.has('gcode_flavor') && !values.has('start_gcode')) {
    throw new InputError('The file holds no printer settings. Import a project, or export the whole configuration.');
  }
  draft.warnings.push(...setup.warnings);
  importMotion(draft, values);
  if (shape) importBed(draft, shape);
  if (excluded) importExcluded(draft, excluded);
  draft.setNozzle(itemOf(values.get('nozzle_diameter')));
  for (const [key, name] of Object.entries(ZERO_IS_A_VALUE)) draft.take(key, itemOf(values.get(name)));
  for (const [key, name] of Object.entries(ZERO_IS_AUTOMATIC)) draft.take(key, itemOf(values.get(name)), unlessZero);
  for (const [key, name] of Object.entries(SWITCHES)) {
    const entry = itemOf(values.get(name));
    if (entry) draft.set(key, isOn(values, name), sourceOf(entry));
  }
  const nozzleMm = Number(draft.get('nozzleMm') ?? Infinity);
  draft.take('maxLayerMm', itemOf(values.get('max_layer_height')), (layerMm) =>
    unlessZero(Math.min(layerMm, nozzleMm)),
  );
  if (model && printable(textOf(model))) draft.set('model', textOf(model).slice(0, MAX_NAME_LENGTH), sourceOf(model));
  importProcess(draft, setup);
  importFilaments(draft, setup);
  importThumbnails(draft, values);
  if (isBambu(values)) importBambu(draft, setup, plainCode);
  else if (!plainCode) draft.set('bambu', undefined);
  if (plainCode) warnOfLostProbing(draft, values);
  else importCode(draft, values);
  warnOfWhatIsLeft(draft, values);
}
