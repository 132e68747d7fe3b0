// Start and end code for a Klipper machine: its own macros where it has them, else what its sections call for.
import { commandsOf, numberAfter } from '../gcode-writing/survey.ts';
import { PLAIN_START } from '../profiles/plain-code.ts';
import { sourceOf, type Draft, type Entry } from './draft.ts';
import { dryRun } from './dry-run.ts';
import type { KlipperConfig } from './klipper-config.ts';
import { argumentsIn, Macros } from './klipper-macros.ts';

const PROBES = /^(probe|bltouch|smart_effector|beacon|cartographer|scanner|probe_eddy_current .*)$/;

const BED = '{first_layer_bed_temperature}';
const NOZZLE = '{first_layer_temperature}';

/** The placeholder for a macro's parameter, by the names in common use. */
const PARAMETERS: [RegExp, string][] = [
  [/^(T_|TEMP_)?BED(_?TEMP(ERATURE)?)?$/, BED],
  [/^(T_|TEMP_)?(EXTRUDER|HOTEND|NOZZLE)(_?TEMP(ERATURE)?)?$|^TOOL_TEMP$/, NOZZLE],
  [/^(MATERIAL|FILAMENT)(_TYPE)?$/, '{filament_type}'],
];

/** For a macro that cannot be read. */
const COMMON_PARAMETERS = ['BED', 'EXTRUDER', 'BED_TEMP', 'EXTRUDER_TEMP'];
const FIRST_MARK = 1001;

function findMacro(macros: Macros, ...names: string[]): { name: string; body: Entry } | undefined {
  return names.flatMap((name) => {
    const body = macros.body(name);
    return body ? [{ name, body }] : [];
  })[0];
}

/** By name, or else by use: each parameter is given a number of its own, and the last to reach each heater is the one. */
function placeholdersOf(macros: Macros, name: string, parameters: string[]): Map<string, string> {
  const named = new Map(
    parameters.flatMap((parameter) => {
      const placeholder = PARAMETERS.find(([names]) => names.test(parameter))?.[1];
      return placeholder ? [[parameter, placeholder] as const] : [];
    }),
  );
  const steps = macros.expand([name, ...parameters.map((parameter, i) => `${parameter}=${FIRST_MARK + i}`)].join(' '));
  const heaters = {
    [BED]: /^(M1[49]0 |SET_HEATER_TEMPERATURE .*HEATER=HEATER_BED)/,
    [NOZZLE]: /^(M10[49] |SET_HEATER_TEMPERATURE .*HEATER=EXTRUDER)/,
  };
  for (const [placeholder, heater] of Object.entries(heaters)) {
    const words = steps.findLast((step) => heater.test(`${step.command} ${step.words}`))?.words ?? '';
    const parameter = parameters[Number(argumentsIn(words).get('TARGET') ?? numberAfter('S', words)) - FIRST_MARK];
    if (parameter && ![...named.values()].includes(placeholder)) named.set(parameter, placeholder);
  }
  return named;
}

function startWithMacro(draft: Draft, macros: Macros, name: string, body: Entry): void {
  const { names, unseen } = macros.parameters(name);
  if (unseen.length > 0) {
    draft.warnings.push(
      `${name} hands its parameters to ${unseen.join(', ')}, which is not here. Check their names in the start code.`,
    );
  }
  const placeholders = placeholdersOf(macros, name, [
    ...new Set([...names, ...(unseen.length > 0 ? COMMON_PARAMETERS : [])]),
  ]);
  const call = [name, ...Array.from(placeholders, ([parameter, placeholder]) => `${parameter}=${placeholder}`)].join(
    ' ',
  );
  const faults = dryRun(`${call.replaceAll(BED, '60').replaceAll(NOZZLE, '215')}\nG90\nG0 Z10`, draft.machine);
  const heating = faults.has('cold')
    ? [`M140 S${BED}`, `M104 S${NOZZLE}`, `M190 S${BED}`, `M109 S${NOZZLE} ; the macro extrudes without heating`]
    : [];
  draft.set('startCode', [...heating, ...(faults.has('unhomed') ? ['G28'] : []), call].join('\n'), sourceOf(body));
}

function warnOfParameters(draft: Draft, macros: Macros, stage: 'start' | 'end'): void {
  const code = draft.get(`${stage}Code`);
  for (const [name, words] of commandsOf(typeof code === 'string' ? code : '')) {
    const needed = macros.parameters(name).needed.filter((parameter) => !argumentsIn(words).has(parameter));
    if (needed.length > 0 && !/^[GM]\d/.test(name))
      draft.warnings.push(`${name} also needs ${needed.join(', ')}. Add a value to the ${stage} code.`);
  }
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
  const macros = (draft.machine.macros = new Macros(config.sections));
  const start = findMacro(macros, 'PRINT_START', 'START_PRINT');
  const end = findMacro(macros, 'PRINT_END', 'END_PRINT');
  if (draft.get('startCode') === undefined) {
    const lines = levelling(config);
    if (start) startWithMacro(draft, macros, start.name, start.body);
    else if (lines.length > 0)
      draft.set(
        'startCode',
        [PLAIN_START, ...lines].join('\n'),
        'Written for the levelling sections of the configuration',
      );
  }
  if (end && draft.get('endCode') === undefined) draft.set('endCode', end.name, sourceOf(end.body));
  if (end && String(draft.get('endCode')).toUpperCase().includes(end.name)) {
    const lines = macros.expand(end.name).map(({ command, words }) => command + words);
    draft.setEndRetraction(lines.join('\n'), sourceOf(end.body));
  }
  for (const stage of ['start', 'end'] as const) warnOfParameters(draft, macros, stage);
}
