import { InputError } from '../basics/errors.ts';
import { quoted } from '../basics/phrases.ts';
import { numberOf, sourceOf, type Draft, type Entry, type NamedText } from './draft.ts';
import { importKlipperCode } from './klipper-code.ts';
import { readKlipperConfig, type IncludeReader, type KlipperConfig } from './klipper-config.ts';

type Lookup = (section: string, key: string) => Entry | undefined;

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

function importDeltaBed(draft: Draft, find: Lookup): void {
  const [towers, arm, endstop] = [
    find('printer', 'delta_radius'),
    find('stepper_a', 'arm_length'),
    find('stepper_a', 'position_endstop'),
  ];
  const radius = find('printer', 'print_radius') ?? find('bed_mesh', 'mesh_radius') ?? towers;
  if (radius) draft.setRound(2 * numberOf(radius), 'centre', sourceOf(radius));
  // The top of a delta's volume is a cone, which starts where an upright arm meets its endstop.
  const coneMm = towers && arm ? numberOf(arm) - Math.sqrt(Math.max(0, numberOf(arm) ** 2 - numberOf(towers) ** 2)) : 0;
  draft.take('bed.z', endstop, (topMm) => Math.floor(topMm - coneMm));
}

function importRectangularBed(draft: Draft, find: Lookup): void {
  const axis = (letter: string, key: string): Entry | undefined =>
    find(`stepper_${letter}`, key) ?? find(`carriage ${letter}`, key) ?? find(`carriage carriage_${letter}`, key);
  draft.take('bed.z', axis('z', 'position_max'));
  const [x, y] = [axis('x', 'position_max'), axis('y', 'position_max')];
  if (!x || !y) return;
  const lowMm = [axis('x', 'position_min'), axis('y', 'position_min')].map((entry) => (entry ? numberOf(entry) : 0));
  draft.setRectangle(lowMm, [numberOf(x), numberOf(y)], [sourceOf(x), sourceOf(y)]);
  draft.bedDoubts.push(
    'The bed was taken from the travel of the axes. Make it smaller if the head can leave the sheet.',
  );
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
  importKlipperCode(draft, config);
  if (missingIncludes.length > 0) {
    draft.warnings.push(
      `Some included files are not here, so anything they set was missed: ${missingIncludes.join(', ')}.`,
    );
  }
}
