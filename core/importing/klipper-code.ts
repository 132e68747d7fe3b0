// Start and end code for a Klipper machine: its own macros where it has them, else what its sections call for.
import { PLAIN_START } from '../profiles/plain-code.ts';
import { sourceOf, type Draft, type Entry } from './draft.ts';
import type { KlipperConfig } from './klipper-config.ts';

const PROBES = /^(probe|bltouch|smart_effector|beacon|cartographer|scanner|probe_eddy_current .*)$/;

/** The placeholder for a macro's parameter, by the names in common use. */
const PARAMETERS: [RegExp, string][] = [
  [/^(T_|TEMP_)?BED(_?TEMP(ERATURE)?)?$/, '{first_layer_bed_temperature}'],
  [/^(T_|TEMP_)?(EXTRUDER|HOTEND|NOZZLE)(_?TEMP(ERATURE)?)?$|^TOOL_TEMP$/, '{first_layer_temperature}'],
  [/^(MATERIAL|FILAMENT)(_TYPE)?$/, '{filament_type}'],
];

function findMacro({ sections }: KlipperConfig, ...names: string[]): { name: string; body: Entry } | undefined {
  return names.flatMap((name) => {
    const body = sections.get(`gcode_macro ${name.toLowerCase()}`)?.get('gcode');
    return body ? [{ name, body }] : [];
  })[0];
}

function startWithMacro(draft: Draft, name: string, body: Entry): void {
  const uses = body.value.matchAll(/\bparams(?:\.get\(\s*['"]|\[['"]|\.)(\w+)/g);
  const parameters = [...new Set(Array.from(uses, (use) => use[1].toUpperCase()))];
  const placeholderOf = (parameter: string): string | undefined =>
    PARAMETERS.find(([names]) => names.test(parameter))?.[1];
  const given = parameters.filter(placeholderOf).map((parameter) => `${parameter}=${placeholderOf(parameter)}`);
  const homing = /G28|G32|HOM(E|ING)/i.test(body.value) ? '' : 'G28\n';
  draft.set('startCode', homing + [name, ...given].join(' '), sourceOf(body));
  const isOptional = (parameter: string): boolean =>
    new RegExp(String.raw`\b${parameter}(['"]\])?\s*(\|\s*default|is defined|['"]\s*(,|in\b))`, 'i').test(body.value);
  const needed = parameters.filter((parameter) => !placeholderOf(parameter) && !isOptional(parameter));
  if (needed.length > 0) draft.warnings.push(`${name} also needs ${needed.join(', ')}. Add a value to the start code.`);
}

function levelling({ sections }: KlipperConfig): string[] {
  const lines: string[] = [];
  if (sections.has('quad_gantry_level')) lines.push('QUAD_GANTRY_LEVEL', 'G28 Z');
  else if (sections.has('z_tilt')) lines.push('Z_TILT_ADJUST', 'G28 Z');
  if (!sections.has('bed_mesh')) return lines;
  if (sections.has('bed_mesh default')) lines.push('BED_MESH_PROFILE LOAD=default');
  else if ([...sections.keys()].some((title) => PROBES.test(title))) lines.push('BED_MESH_CALIBRATE');
  return lines;
}

/** Code that the draft already has is kept, as it was written for that machine. */
export function importKlipperCode(draft: Draft, config: KlipperConfig): void {
  const start = findMacro(config, 'PRINT_START', 'START_PRINT');
  const end = findMacro(config, 'PRINT_END', 'END_PRINT');
  if (draft.get('startCode') === undefined) {
    const lines = levelling(config);
    if (start) startWithMacro(draft, start.name, start.body);
    else if (lines.length > 0)
      draft.set(
        'startCode',
        [PLAIN_START, ...lines].join('\n'),
        'Written for the levelling sections of the configuration',
      );
  }
  if (end && draft.get('endCode') === undefined) draft.set('endCode', end.name, sourceOf(end.body));
}
