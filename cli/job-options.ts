// The flags that `optimise` and `slice` share.
import { Option, type Command } from 'commander';
import { PRESETS, type Preset, type SettingsInput } from '../core/data/job.ts';
import {
  SETTING_CHOICES,
  SETTING_LIMITS,
  type ChoiceSetting,
  type NumericSetting,
} from '../core/data/setting-limits.ts';
import { jsonOption, materialOption, parseNumber, printerOption } from './options.ts';
import { addReadOptions, type ReadFlags } from './read-options.ts';

export interface JobFlags extends Pick<SettingsInput, ChoiceSetting>, ReadFlags {
  printer?: string;
  material: string;
  preset: Preset;
  output?: string[];
  json?: boolean;
}

// Defaults are only described here: they depend on the preset, the printer and the part.
const NUMBER_HELP: Record<NumericSetting, string> = {
  layerMm: "layer thickness (0.2, or a contour file's own)",
  maxLayerMm: 'thickest merged layer (0.3)',
  maxCuspMm: 'largest stair-step; lets cusp layering join the search',
  lineWidthMm: 'line width (0.45)',
  maxLineWidthMm: 'widest hidden line (0.64)',
  firstLayerMm: "first layer's thickness (0.2)",
  firstLayerWidthMm: "first layer's line width (the printer's)",
  elephantFootMm: "how far the first layer is drawn in (the printer's)",
  walls: 'number of walls (2)',
  skinMm: 'thickness of top and bottom (0.8)',
  infillPercent: 'infill density (20)',
  overhangDeg: 'lean from the vertical beyond which a face gets support (only where it would fail)',
  maxBridgeMm: "longest bridge without support (the material's)",
  speedMmS: "every extrusion speed but the first layer's (the printer's)",
  firstLayerSpeedMmS: "first layer's speed (the printer's)",
  travelSpeedMmS: "travel speed (the printer's)",
  minLayerSeconds: "least time for a layer (the material's)",
  strokeCornerDeg: 'turn that ends a stroke, in the trapezoid model (30)',
};

const CHOICE_HELP: Record<ChoiceSetting, string> = {
  support: 'support where needed, from the bed only, or never (auto)',
  brim: 'a brim where the footing is small, always, or never (auto)',
  seam: 'where outer walls begin (aligned)',
  model: "how to time a build (firmware: the printer's planner)",
};
const CHOICE_SETTINGS = Object.keys(CHOICE_HELP) as ChoiceSetting[];

const NUMBER_OPTIONS = (Object.keys(NUMBER_HELP) as NumericSetting[]).map((setting) => {
  const { flag, unit } = SETTING_LIMITS[setting];
  return { setting, option: new Option(`${flag} <${unit || 'n'}>`, NUMBER_HELP[setting]).argParser(parseNumber) };
});

export function addSettingsOptions(command: Command): void {
  command.optionsGroup('Settings:').addOption(printerOption()).addOption(materialOption());
  addReadOptions(command);
  for (const { option } of NUMBER_OPTIONS) command.addOption(option);
  for (const setting of CHOICE_SETTINGS) {
    command.addOption(new Option(`--${setting} <choice>`, CHOICE_HELP[setting]).choices(SETTING_CHOICES[setting]));
  }
  command.addOption(new Option('--preset <name>', 'other flags override it').choices(PRESETS).default('default'));
}

export function addOutputOptions(command: Command): void {
  const collect = (path: string, earlier: string[] = []): string[] => [...earlier, path];
  command
    .optionsGroup('Output:')
    .option('-o, --output <file>', 'a .gcode, .gcode.3mf, .stl, .3mf or .csv file; may be repeated', collect)
    .addOption(jsonOption());
}

/** Only what the user gave. */
export function settingsOf(flags: JobFlags): SettingsInput {
  const given = new Map(Object.entries(flags));
  const numbers = NUMBER_OPTIONS.map(({ setting, option }) => [setting, given.get(option.attributeName())]);
  const entries = [...numbers, ...CHOICE_SETTINGS.map((setting) => [setting, flags[setting]])];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as SettingsInput;
}
