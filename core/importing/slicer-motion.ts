// A slicer profile's machine limits.
import { quoted } from '../basics/phrases.ts';
import { folded } from '../profiles/nearest.ts';
import { AXES, numberOf, perAxisKeys, sourceOf, type Draft, type Entry } from './draft.ts';
import { itemOf, textOf, type Settings } from './settings.ts';

/** A `machine_max_*` value in normal mode. Zero stands for none. */
type Limit = (name: string) => Entry | undefined;

const FIRMWARES = new Map([
  ['marlin', 'marlin'],
  ['marlin2', 'marlin'],
  ['klipper', 'klipper'],
  ['reprapfirmware', 'reprap'],
]);

function importKlipperLimits(draft: Draft, limit: Limit): void {
  const accels = [limit('acceleration_x'), limit('acceleration_extruding')].filter((entry) => entry !== undefined);
  draft.take('motion.maxVelocity', limit('feedrate_x'));
  draft.take('motion.maxAccel', accels.sort((a, b) => numberOf(a) - numberOf(b))[0]);
  draft.take('motion.maxZVelocity', limit('feedrate_z'));
  draft.take('motion.maxZAccel', limit('acceleration_z'));
  draft.take('motion.maxExtrudeOnlyVelocity', limit('feedrate_e'));
  draft.take('motion.maxExtrudeOnlyAccel', limit('acceleration_retracting'));
  draft.assume(['motion.maxVelocity', 'motion.maxAccel'], 'every limit');
}

function importAxisLimits(draft: Draft, limit: Limit, flavour: string): void {
  const isMarlin = draft.get('motion.firmware') === 'marlin';
  const deviation = isMarlin ? limit('junction_deviation') : undefined;
  for (const axis of AXES) {
    draft.take(`motion.maxVelocity.${axis}`, limit(`feedrate_${axis}`));
    draft.take(`motion.maxAccel.${axis}`, limit(`acceleration_${axis}`));
    draft.take(`motion.jerk.${axis}`, limit(`jerk_${axis}`));
  }
  draft.take('motion.printAccel', limit('acceleration_extruding'));
  // For the first Marlin, PrusaSlicer hides the travel acceleration and sends the printing one.
  draft.take('motion.travelAccel', limit(flavour === 'marlin' ? 'acceleration_extruding' : 'acceleration_travel'));
  if (isMarlin) draft.take('motion.retractAccel', limit('acceleration_retracting'));
  draft.take('motion.junctionDeviation', deviation);
  // A profile lists jerk whether or not the firmware uses it, so a known junction deviation is kept.
  const byDeviation = draft.get('motion.junctionDeviation') !== undefined;
  if (byDeviation) draft.set('motion.jerk', undefined);
  draft.assume(perAxisKeys('maxVelocity', 'maxAccel', ...(byDeviation ? [] : ['jerk'])), 'every limit');
}

export function importMotion(draft: Draft, values: Settings): void {
  const flavour = values.get('gcode_flavor');
  const name = folded(flavour?.value ?? 'marlin');
  const known = FIRMWARES.get(name);
  if (!known) draft.warnings.push(`G-code flavour ${quoted(name)} is written and timed as Marlin.`);
  draft.setFirmware(known ?? 'marlin', flavour ? sourceOf(flavour) : 'Assumed: the file does not say');
  const limit: Limit = (key) => {
    const entry = itemOf(values.get(`machine_max_${key}`));
    return entry && numberOf(entry) !== 0 ? entry : undefined;
  };
  if (known === 'klipper') importKlipperLimits(draft, limit);
  else importAxisLimits(draft, limit, name);

  const structure = values.get('printer_structure');
  if (structure && /^(corexy|delta)$/.test(textOf(structure)))
    draft.set('motion.kinematics', textOf(structure), sourceOf(structure));
  const labels = values.get('gcode_label_objects');
  const labelCommands = known === 'klipper' ? 'EXCLUDE_OBJECT' : 'M486';
  if (labels) draft.set('objectLabels', textOf(labels) === 'firmware' ? labelCommands : undefined, sourceOf(labels));

  const usage = values.get('machine_limits_usage');
  // Limits that were only assumed are never sent to a machine.
  const sends = usage?.value === 'emit_to_gcode' && known !== undefined && known !== 'klipper' && !draft.assumedAny;
  draft.set('writeLimits', usage && sends, usage && sourceOf(usage));
  if (sends) return;
  const sources = Object.entries(draft.file.sources ?? {});
  draft.markUnverified(sources.filter(([, source]) => source.includes('machine_max_')).map(([key]) => key));
  const better = known === 'klipper' ? 'printer.cfg' : 'M503 report';
  draft.warnings.push(
    `The profile does not send its limits to the printer, whose own may differ. For true times, also import its ${better}.`,
  );
}
