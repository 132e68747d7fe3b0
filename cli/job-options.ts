// The flags that `optimise` and `slice` share.
import { Option, type Command } from 'commander';
import { MODELS, PRESETS, type Preset, type SettingsInput } from '../core/data/job.ts';
import { SETTING_LIMITS, type NumericSetting } from '../core/data/setting-limits.ts';
import type { Unit } from '../core/data/units.ts';
import { jsonOption, materialOption, parseNumber, printerOption, unitsOption } from './options.ts';

export interface JobFlags extends Pick<SettingsInput, 'support' | 'brim' | 'model'> {
  printer?: string;
  material: string;
  preset: Preset;
  units?: Unit;
  output?: string[];
  json?: boolean;
}

// Defaults are only described here: they depend on the preset, the printer and the part.
const NUMBER_HELP: Record<NumericSetting, string> = {
  layerMm: "layer thickness (0.2, or a contour file's own)",
  maxLayerMm: 'thickest merged layer (0.3)',
  maxCuspMm: 'largest stair-step; lets cusp layering join the search',
  lineWidthMm: 'line width (0.45)',
  walls: 'number of walls (2)',
  skinMm: 'thickness of top and bottom (0.8)',
  infillPercent: 'infill density (20)',
  overhangDeg: 'lean from the vertical beyond which a face needs support (45)',
  maxBridgeMm: 'longest bridge without support (10)',
  speedMmS: "every extrusion speed but the first layer's (the printer's)",
  firstLayerSpeedMmS: "first layer's speed (the printer's)",
  travelSpeedMmS: "travel speed (the printer's)",
  minLayerSeconds: "least time for a layer (the material's)",
  strokeCornerDeg: 'turn that ends a stroke, in the trapezoid model (30)',
};

const NUMBER_OPTIONS = (Object.keys(NUMBER_HELP) as NumericSetting[]).map((setting) => {
  const { flag, unit } = SETTING_LIMITS[setting];
  return { setting, option: new Option(`${flag} <${unit || 'n'}>`, NUMBER_HELP[setting]).argParser(parseNumber) };
});

export function addSettingsOptions(command: Command): void {
  command.optionsGroup('Settings:').addOption(printerOption()).addOption(materialOption()).addOption(unitsOption());
  for (const { option } of NUMBER_OPTIONS) command.addOption(option);
  command
    .addOption(new Option('--support <mode>', 'supports where needed (auto)').choices(['auto', 'none']))
    .addOption(new Option('--brim <mode>', 'a brim where the footing is small (auto)').choices(['auto', 'none']))
    .addOption(new Option('--model <model>', "how to time a build (firmware: the printer's planner)").choices(MODELS))
    .addOption(new Option('--preset <name>', 'other flags override it').choices(PRESETS).default('default'));
}

export function addOutputOptions(command: Command): void {
  const collect = (path: string, earlier: string[] = []): string[] => [...earlier, path];
  command
    .optionsGroup('Output:')
    .option('-o, --output <file>', 'a .gcode, .stl, .3mf or .csv file to write; may be repeated', collect)
    .addOption(jsonOption());
}

/** Only what the user gave. */
export function settingsOf(flags: JobFlags): SettingsInput {
  const { support, brim, model } = flags;
  const given = new Map(Object.entries(flags));
  const numbers = NUMBER_OPTIONS.map(({ setting, option }) => [setting, given.get(option.attributeName())]);
  const entries = [...numbers, ...Object.entries({ support, brim, model })];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as SettingsInput;
}
