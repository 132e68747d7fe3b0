// The filaments of a slicer's set-up.
import { printable, quoted } from '../basics/phrases.ts';
import type { FilamentFile } from '../data/filament-file.ts';
import { familyOf, type MaterialFigures } from '../data/material.ts';
import { MAX_NAME_LENGTH } from '../data/printer-file.ts';
import { commandsOf, numberAfter } from '../gcode-writing/survey.ts';
import { figuresSchema } from '../profiles/material-schema.ts';
import { sourceOf, type Draft } from './draft.ts';
import { isOn, itemOf, itemsOf, numberIn, textOf, type Settings } from './settings.ts';
import { tryFilling } from './slicer-code.ts';
import type { SlicerSetup } from './slicer-setup.ts';

interface SlicerFilament {
  file: FilamentFile;
  figures: MaterialFigures;
  /** What only makes sense on the set-up's own printer. */
  local: Pick<MaterialFigures, 'startCode' | 'auxFanPercent'>;
  source: string;
  takesM572: boolean;
}

const ZERO_IS_A_VALUE = {
  firstLayerBedC: 'first_layer_bed_temperature',
  bedC: 'bed_temperature',
  bridgeFanPercent: 'bridge_fan_speed',
  minLayerSeconds: 'slowdown_below_layer_time',
};

const ZERO_IS_UNSET = {
  firstLayerNozzleC: 'first_layer_temperature',
  nozzleC: 'temperature',
  hottestC: 'nozzle_temperature_range_high',
  chamberC: 'chamber_temperature',
  minChamberC: 'chamber_minimal_temperature',
  maxFlowMm3S: 'filament_max_volumetric_speed',
  flowRatio: 'extrusion_multiplier',
  densityGCm3: 'filament_density',
  pricePerKg: 'filament_cost',
  minSpeedMmS: 'min_print_speed',
};

const OTHER_NAMES: Record<string, string> = { FLEX: 'TPU', PET: 'PETG' };
const ADVANCE = /^(M900|M572|SET_PRESSURE_ADVANCE)$/;
const MAX_FILAMENTS = 64;

function figuresOf({ values, dialect }: SlicerSetup, index: number): MaterialFigures {
  const read = (name: string): number | undefined => numberIn(values, name, index);
  const figures: MaterialFigures = Object.fromEntries([
    ...Object.entries(ZERO_IS_A_VALUE).map(([key, name]) => [key, read(name)] as const),
    ...Object.entries(ZERO_IS_UNSET).map(([key, name]) => [key, read(name) || undefined] as const),
  ]);
  // There, zero says that the filament does not suit the plate.
  if (dialect === 'orca' && !figures.bedC) [figures.firstLayerBedC, figures.bedC] = [undefined, undefined];
  // A slicer moves between the two by the layer's time.
  const mostPercent = read('max_fan_speed');
  if (mostPercent !== undefined)
    figures.fanPercent = Math.round((mostPercent + (read('min_fan_speed') ?? mostPercent)) / 2);
  const stillLayers = read('disable_fan_first_layers');
  if (stillLayers !== undefined) figures.fullFanLayer = Math.max(2, stillLayers + 1, read('full_fan_speed_layer') ?? 0);
  if (isOn(values, 'cooling', index) === false) figures.minLayerSeconds = 0;
  if (isOn(values, 'enable_pressure_advance', index)) figures.pressureAdvance = read('pressure_advance');
  return figures;
}

/** Prusa's filaments send M900 for each of its older firmwares, the current one first, and then M572 where it is known. */
function advanceIn(code: string): { advance?: number; takesM572: boolean } {
  const commands = commandsOf(code);
  const amountIn = (wanted: string, letters: string): number | undefined =>
    commands
      .map(([command, words]) =>
        command === wanted ? numberAfter(letters, words.replace('ADVANCE=', '@')) : undefined,
      )
      .find((amount) => amount !== undefined);
  const buddy = amountIn('M572', 'S');
  return {
    advance: buddy ?? amountIn('SET_PRESSURE_ADVANCE', '@') ?? amountIn('M900', 'K'),
    takesM572: buddy !== undefined,
  };
}

function usable(figures: MaterialFigures, name: string, warnings: string[]): MaterialFigures {
  const entries = Object.entries(figures).filter(([key, value]) => {
    if (value === undefined) return false;
    const { success } = figuresSchema.safeParse({ [key]: value });
    if (!success) warnings.push(`The ${key} of ${quoted(name)}, ${value}, is out of range and was left out.`);
    return success;
  });
  return Object.fromEntries(entries);
}

function auxFanOf(values: Settings, index: number): number | undefined {
  return (
    (isOn(values, 'auxiliary_fan') && Math.min(100, numberIn(values, 'additional_cooling_fan_speed', index) ?? 0)) ||
    undefined
  );
}

function filamentAt(setup: SlicerSetup, index: number, warnings: string[]): SlicerFilament | undefined {
  const { values } = setup;
  const entry = itemOf(values.get('filament_type'), index);
  const named = printable(entry?.value ?? '')
    .toUpperCase()
    .slice(0, 20);
  if (!entry || !named) return undefined;
  const type = OTHER_NAMES[named] ?? named;
  const ids = values.get('filament_settings_id');
  const id = ids?.items || index === 0 ? textOf(ids, index) : '';
  const name = printable(id).slice(0, MAX_NAME_LENGTH) || `My ${type}`;
  const read = figuresOf(setup, index);
  const code = tryFilling(
    textOf(values.get('start_filament_gcode'), index),
    values,
    { ...usable(read, name, []), type: named },
    index,
  );
  if (code === undefined)
    warnings.push(`The start code of ${quoted(name)} could not be filled, so its pressure advance may be missing.`);
  const { advance, takesM572 } = advanceIn(code ?? '');
  const figures = usable({ ...read, pressureAdvance: advance ?? read.pressureAdvance }, name, warnings);
  if (!familyOf(type) && (figures.nozzleC === undefined || figures.bedC === undefined)) {
    warnings.push(`${quoted(name)} was left out, as it has no temperatures for this plate.`);
    return undefined;
  }
  const others = (code ?? '')
    .split('\n')
    .filter((line) => commandsOf(line).some(([command]) => !ADVANCE.test(command)));
  const startCode = others.map((line) => line.trim()).join('\n') || undefined;
  return {
    file: { name, type, ...figures },
    figures,
    local: { startCode, auxFanPercent: auxFanOf(values, index) },
    source: sourceOf({ ...entry, key: name }),
    takesM572,
  };
}

/** A project may hold one filament in several slots. */
export function filamentsOf(setup: SlicerSetup, warnings: string[]): SlicerFilament[] {
  const slots = itemsOf(setup.values.get('filament_type')).slice(0, MAX_FILAMENTS);
  const filaments = slots.flatMap((_, index) => filamentAt(setup, index, warnings) ?? []);
  return filaments.filter(({ file }, i) => filaments.findIndex((other) => other.file.name === file.name) === i);
}

/** The first plain PLA also becomes this printer's `--material pla`, and so on for each family. */
export function importFilaments(draft: Draft, setup: SlicerSetup): void {
  const filaments = filamentsOf(setup, draft.warnings);
  draft.filaments.push(...filaments.map(({ file }) => file));
  const isPlain = ({ file }: SlicerFilament): boolean => familyOf(file.type) === file.type;
  const done = new Set<string>();
  for (const filament of [...filaments.filter(isPlain), ...filaments.filter((other) => !isPlain(other))]) {
    const { file, figures, local, source, takesM572 } = filament;
    const family = familyOf(file.type);
    if (takesM572 && draft.get('motion.firmware') === 'marlin') draft.set('advanceCommand', 'M572', source);
    if (!family || done.has(family)) continue;
    done.add(family);
    const changes = Object.entries({ ...(isPlain(filament) && figures), ...local }).filter(
      ([, value]) => value !== undefined,
    );
    if (changes.length > 0) draft.set(`materials.${family}`, Object.fromEntries(changes), source);
  }
}
