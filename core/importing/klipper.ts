import { InputError } from '../basics/errors.ts';
import { quoted } from '../basics/phrases.ts';
import { numberOf, sourceOf, type Draft, type Entry, type NamedText } from './draft.ts';
import { importDeltaBed, importRectangularBed, type Lookup } from './klipper-bed.ts';
import { importKlipperCode } from './klipper-code.ts';
import { readKlipperConfig, type IncludeReader, type KlipperConfig } from './klipper-config.ts';

/** Our key, then Klipper's section and key. */
const PLAIN_NUMBERS = [
  ['motion.maxVelocity', 'printer', 'max_velocity'],
  ['motion.maxAccel', 'printer', 'max_accel'],
  ['motion.squareCornerVelocity', 'printer', 'square_corner_velocity'],
  ['motion.minimumCruiseRatio', 'printer', 'minimum_cruise_ratio'],
  ['motion.maxZVelocity', 'printer', 'max_z_velocity'],
  ['motion.maxZAccel', 'printer', 'max_z_accel'],
  ['motion.maxExtrudeOnlyVelocity', 'extruder', 'max_extrude_only_velocity'],
  ['motion.maxExtrudeOnlyAccel', 'extruder', 'max_extrude_only_accel'],
  ['motion.instantaneousCornerVelocity', 'extruder', 'instantaneous_corner_velocity'],
  ['motion.arcResolution', 'gcode_arcs', 'resolution'],
  ['filamentDiameterMm', 'extruder', 'filament_diameter'],
];

/** Our key, then Klipper's key and default. */
const FIRMWARE_RETRACTION = [
  ['length', 'retract_length', 0],
  ['speed', 'retract_speed', 20],
  ['extraLength', 'unretract_extra_length', 0],
  ['recoverSpeed', 'unretract_speed', 10],
] as const;

/** Klipper shuts down at a heater's `max_temp`, and a heater overshoots its target a little. */
const HEATER_MARGIN_C = 5;

function importMotion(draft: Draft, find: Lookup, { missingIncludes }: KlipperConfig): void {
  const needed = (key: string): Entry => {
    const entry = find('printer', key);
    if (entry) return entry;
    const hint =
      missingIncludes.length > 0
        ? ` It may be in an included file that is not here: ${missingIncludes.join(', ')}.`
        : '';
    throw new InputError(`The configuration has no ${key} under [printer].${hint}`);
  };
  const [velocity, accel] = [needed('max_velocity'), needed('max_accel')];
  draft.setFirmware('klipper', velocity.where);
  // The configuration is the whole truth: what it leaves out takes Klipper's default, not another printer's value.
  draft.set('motion', { firmware: 'klipper' }, velocity.where);
  draft.take(
    'motion.minimumCruiseRatio',
    find('printer', 'max_accel_to_decel'),
    (toDecel) => 1 - Math.min(1, toDecel / numberOf(accel)),
  );

  const [nozzle, filament] = [find('extruder', 'nozzle_diameter'), find('extruder', 'filament_diameter')];
  draft.setNozzle(nozzle);
  if (nozzle && filament && (numberOf(nozzle) !== 0.4 || numberOf(filament) !== 1.75)) {
    const ratio = (16 / Math.PI) * (numberOf(nozzle) / numberOf(filament)) ** 2;
    const source = "Klipper's default for this nozzle and filament";
    draft.set('motion.maxExtrudeOnlyVelocity', ratio * numberOf(velocity), source);
    draft.set('motion.maxExtrudeOnlyAccel', ratio * numberOf(accel), source);
  }
  for (const [key, section, name] of PLAIN_NUMBERS) draft.take(key, find(section, name));
}

function importRetraction(draft: Draft, find: Lookup): void {
  for (const [key, name, usual] of FIRMWARE_RETRACTION) {
    draft.set(`motion.firmwareRetraction.${key}`, usual, "Klipper's default");
    draft.take(`motion.firmwareRetraction.${key}`, find('firmware_retraction', name));
  }
  if (draft.get('motion.firmwareRetraction.length') === 0) return;
  draft.take('retraction.lengthMm', find('firmware_retraction', 'retract_length'));
  draft.take('retraction.speedMmS', find('firmware_retraction', 'retract_speed'));
}

function importKinematics(draft: Draft, find: Lookup): void {
  const entry = find('printer', 'kinematics');
  const name = entry?.value.toLowerCase() ?? 'cartesian';
  if (entry && ['cartesian', 'corexy', 'delta'].includes(name)) draft.set('motion.kinematics', name, sourceOf(entry));
  else if (entry)
    draft.warnings.push(`Kinematics ${quoted(name)} is timed as cartesian, without any limits of its own.`);
  if (name === 'delta') importDeltaBed(draft, find);
  else importRectangularBed(draft, find);
}

export async function importKlipper(draft: Draft, main: NamedText, readInclude: IncludeReader): Promise<void> {
  const config = await readKlipperConfig(main, readInclude);
  const { sections, missingIncludes } = config;
  const find: Lookup = (section, key) => sections.get(section)?.get(key);
  importMotion(draft, find, config);
  if (sections.has('firmware_retraction')) importRetraction(draft, find);
  importKinematics(draft, find);
  draft.take('maxNozzleC', find('extruder', 'max_temp'), (topC) => Math.min(600, topC - HEATER_MARGIN_C));
  draft.take('maxBedC', find('heater_bed', 'max_temp'), (topC) => Math.min(600, topC - HEATER_MARGIN_C));
  const isWhole = missingIncludes.length === 0 && sections.has('extruder');
  if (isWhole && !sections.has('heater_bed')) draft.set('maxBedC', 0, 'The configuration has no [heater_bed]');
  if (sections.has('exclude_object'))
    draft.set('objectLabels', 'EXCLUDE_OBJECT', 'The configuration has [exclude_object]');
  else if (isWhole) draft.set('objectLabels', undefined);
  const coolest = find('extruder', 'min_extrude_temp');
  Object.assign(draft.machine, { isPartial: !isWhole, minExtrudeC: coolest && numberOf(coolest) });
  importKlipperCode(draft, config);
  if (missingIncludes.length > 0) {
    draft.warnings.push(
      `Some included files are not here, so anything they set was missed: ${missingIncludes.join(', ')}.`,
    );
  }
}
