// A slicer profile's own start and end code.
import { InputError } from '../basics/errors.ts';
import type { Material } from '../data/material.ts';
import type { PlaceholderValue } from '../data/printer.ts';
import type { Placeholders } from '../gcode-writing/expression.ts';
import { trialPlaceholders } from '../gcode-writing/sequences.ts';
import { commandsOf, isMacro, surveyCode } from '../gcode-writing/survey.ts';
import { fillTemplate } from '../gcode-writing/template.ts';
import { trialJob } from '../jobs/trial-job.ts';
import { builtInPrinter } from '../profiles/catalogue.ts';
import { sourceOf, type Draft } from './draft.ts';
import { isOn, itemsOf, numberIn, textOf, type Setting, type Settings } from './settings.ts';

/** A vendor's preset leaves out the settings that are at the slicer's own default. */
const SLICER_DEFAULTS = new Map<string, PlaceholderValue>([
  ['printer_notes', ''],
  ['nozzle_high_flow', 0],
  ['high_current_on_filament_swap', 0],
  ['single_extruder_multi_material', 0],
  ['ooze_prevention', 0],
  ['standby_temperature_delta', -5],
  ['travel_speed_z', 0],
  ['scan_first_layer', 0],
  ['support_air_filtration', 0],
  ['support_chamber_temp_control', 0],
  ['auxiliary_fan', 0],
]);

const PROBES = /^\s*(G29|G80|M420\s+S1|BED_MESH_\w+)\b/im;
/** Commands at a change of layer that Tiltwise writes itself, or that only count layers. */
const ROUTINE = /^(G92|M73|M117|M991|SET_PRINT_STATS_INFO)$/;

function placeholderValue(setting: Setting): PlaceholderValue {
  const items = itemsOf(setting);
  if (items.length === 0 || !items.every((item) => /^-?(\d+\.?\d*|\.\d+)$/.test(item))) return textOf(setting);
  return items.length === 1 ? Number(items[0]) : items.map(Number);
}

/** What Tiltwise fills itself. */
function ownPlaceholders(values: Settings, changes: Partial<Material> = {}): Placeholders {
  const { printer, material, settings } = trialJob(builtInPrinter());
  const nozzleMm = numberIn(values, 'nozzle_diameter') ?? printer.nozzleMm;
  const model = textOf(values.get('printer_model'));
  return trialPlaceholders({
    printer: { ...printer, nozzleMm, model },
    material: { ...material, ...changes },
    settings,
  });
}

/** As the slicer would fill it for the filament in one slot, or undefined if it needs what is not known. */
export function tryFilling(code: string, values: Settings, material?: Partial<Material>, slot = 0): string | undefined {
  if (!/[{[]/.test(code)) return code;
  const own = ownPlaceholders(values, material);
  const lookUp: Placeholders = (name) => {
    const setting = values.get(name);
    const value = own(name) ?? (setting ? placeholderValue(setting) : SLICER_DEFAULTS.get(name));
    return name.startsWith('filament_') && Array.isArray(value) ? value[slot] : value;
  };
  try {
    return fillTemplate(code, lookUp, 'the code');
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Keeps the settings that the code refers to and that Tiltwise does not fill itself. */
function keepPlaceholders(draft: Draft, values: Settings, code: string): void {
  const own = ownPlaceholders(values);
  const words = (code.match(/\{[^{}]*\}|\[[^[\]{}]*/g) ?? []).join(' ').match(/[a-z]\w*/gi) ?? [];
  for (const name of new Set(words.flatMap((word) => [word, word.replace(/_\d$/, '')]))) {
    const setting = values.get(name);
    if (own(name) !== undefined) continue;
    if (setting) draft.set(`placeholders.${name}`, placeholderValue(setting), sourceOf(setting));
    else if (SLICER_DEFAULTS.has(name))
      draft.set(`placeholders.${name}`, SLICER_DEFAULTS.get(name), "The slicer's default");
  }
  const nozzles = values.get('nozzle_diameter');
  if (nozzles && code.includes('num_extruders'))
    draft.set('placeholders.num_extruders', itemsOf(nozzles).length, sourceOf(nozzles));
}

/** Filled if it can be. Otherwise a placeholder for an amount of filament counts as an amount. */
function roughlyFilled(code: string, values: Settings): string {
  return (
    tryFilling(code, values) ??
    code
      .replace(/^\s*M221.*\{.*/gm, '')
      .replace(/E\{[^{}]*\}/g, 'E1')
      .replace(/\{[^{}]*\}/g, '')
  );
}

function importStart(draft: Draft, values: Settings, start: Setting): void {
  const code = textOf(start);
  const { extrudes: purges, callsMacro, flowPercent = 100 } = surveyCode(roughlyFilled(code, values));
  if (callsMacro && draft.get('motion.firmware') === 'marlin' && !draft.get('bambu')) {
    draft.warnings.push(
      'The profile says Marlin, but its start code calls a macro. If the printer runs Klipper, import its printer.cfg too.',
    );
  }
  // The purge must not depend on the mode that the last print left behind.
  const mode = isOn(values, 'use_relative_e_distances') ? 'M83\n' : 'M82\nG92 E0\n';
  draft.set('startCode', (purges && !/\bM8[23]\b/.test(code) ? mode : '') + code, sourceOf(start));
  draft.set('purge', purges ? 'none' : undefined, 'The start code purges');
  draft.set('purgeLineMm', undefined);
  draft.set('flowPercent', flowPercent === 100 ? undefined : flowPercent, sourceOf(start));
}

function warnOfLayerCode(draft: Draft, values: Settings): void {
  const code = ['before_layer_gcode', 'layer_gcode'].map((name) => textOf(values.get(name))).join('\n');
  const commands = commandsOf(code.replace(/\{[^{}]*\}/g, '')).map(([command]) => command);
  const left = [...new Set(commands.filter((command) => !ROUTINE.test(command)))];
  if (left.length > 0)
    draft.warnings.push(`The profile's code for a change of layer is not used: ${left.slice(0, 6).join(', ')}.`);
}

export function importCode(draft: Draft, values: Settings): void {
  const [start, end] = [values.get('start_gcode'), values.get('end_gcode')];
  if (start && textOf(start)) importStart(draft, values, start);
  if (end && textOf(end)) {
    draft.set('endCode', textOf(end), sourceOf(end));
    draft.setEndRetraction(roughlyFilled(textOf(end), values), sourceOf(end));
  }
  keepPlaceholders(draft, values, `${textOf(start)}\n${textOf(end)}`);
  warnOfLayerCode(draft, values);
}

/** For when the profile's code is left out. */
export function warnOfLostProbing(draft: Draft, values: Settings): void {
  const code = textOf(values.get('start_gcode')).replace(/\{[^{}]*\}/g, '');
  const lost = PROBES.exec(code)?.[1] ?? commandsOf(code).find(([command]) => isMacro(command))?.[0];
  if (lost && draft.get('startCode') === undefined) {
    draft.warnings.push(
      `Plain start code does not probe or level the bed. The profile's has ${lost}: add that to the start code.`,
    );
  }
}
