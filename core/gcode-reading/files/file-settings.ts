/** Each setting by the names that slicers give it. A value is one number, or one for each tool. */
const NAMES = {
  diameterMm: /^(filament_diameter|filamentDiameters?|Filament Diameter|fiber_dia_mm)$/,
  density: /^(filament_density|filamentDensit(y|ies)|Filament Density)$/,
  pricePerKg: /^(filament_cost|filamentPricesPerKg)$/,
  loadSeconds: /^(filament_load_time|machine_load_filament_time)$/,
  unloadSeconds: /^(filament_unload_time|machine_unload_filament_time)$/,
  changeSeconds: /^machine_tool_change_time$/,
  switchNozzleSeconds: /^machine_switch_extruder_time$/,
  nozzle: /^filament_map$/,
  volumetric: /^use_volumetric_e$/,
};
type Setting = keyof typeof NAMES;

/** ideaMaker gives each tool a line, as in "Filament Diameter #2: 1.75". */
const SETTING = /^([a-z_ ]+?)(?: #(\d\d?))? *[=:,] *(\d[\d.,| ]*)$/i;
const VOLUMETRIC_FLAVOUR = /^FLAVOR:(.*\(Volumetric\)|UltiGCode)$/i;
/** Ultimaker's own flavours, whose printers all take this filament. */
const ULTIMAKER_FLAVOUR = /^FLAVOR:(UltiGCode|Griffin|Cheetah)$/;
const ULTIMAKER_DIAMETER_MM = 2.85;
const MAX_CHANGE_SECONDS = 3600;

/** The slicer's settings that bear on filament and tool changes. Most slicers put them after the last move. */
export class FileSettings {
  private readonly values = new Map<Setting, number[]>();

  /** Whether E counts mm³. */
  get isVolumetric(): boolean {
    return this.get('volumetric', 0, 1, 1) !== undefined;
  }

  read(comment: string): void {
    if (VOLUMETRIC_FLAVOUR.test(comment)) this.values.set('volumetric', [1]);
    if (ULTIMAKER_FLAVOUR.test(comment)) this.values.set('diameterMm', [ULTIMAKER_DIAMETER_MM]);
    const [, name, toolNumber, list] = SETTING.exec(comment) ?? [];
    const setting = name && (Object.keys(NAMES) as Setting[]).find((key) => NAMES[key].test(name));
    if (!setting) return;
    const numbers = list.split(/[,|]/).map(Number);
    const known = this.values.get(setting) ?? [];
    if (toolNumber) known[Number(toolNumber) - 1] = numbers[0];
    this.values.set(setting, toolNumber ? known : numbers);
  }

  diameterMm(tool: number): number | undefined {
    return this.get('diameterMm', tool, 0.5, 5);
  }

  densityGCm3(tool: number): number | undefined {
    const kgM3 = this.get('density', tool, 100, 20_000);
    return kgM3 === undefined ? this.get('density', tool, 0.1, 20) : kgM3 / 1000;
  }

  pricePerKg(tool: number): number | undefined {
    return this.get('pricePerKg', tool, 0.01, 1e7);
  }

  /**
   * What the slicer allows for the changes to these tools, from tool 0: the total before each, and after the last.
   * On a printer with two nozzles, each keeps its filament until it needs another.
   */
  toolChangeSeconds(tools: number[]): number[] {
    const seconds = (setting: Setting, tool = 0): number => this.get(setting, tool, 0, MAX_CHANGE_SECONDS) ?? 0;
    const nozzleOf = (tool: number): number => this.get('nozzle', tool, 1, Infinity) ?? 1;
    const loaded = new Map([[nozzleOf(0), 0]]);
    const totals = [0];
    for (const [i, tool] of tools.entries()) {
      const nozzle = nozzleOf(tool);
      const old = loaded.get(nozzle);
      let total = totals[i] + seconds('changeSeconds');
      if (nozzle !== nozzleOf(tools[i - 1] ?? 0)) total += seconds('switchNozzleSeconds');
      if (old !== tool) total += seconds('loadSeconds', tool) + (old === undefined ? 0 : seconds('unloadSeconds', old));
      loaded.set(nozzle, tool);
      totals.push(total);
    }
    return totals;
  }

  /** Slicers write 0 for a value that they were never given. */
  private get(setting: Setting, tool: number, least: number, most: number): number | undefined {
    const values = this.values.get(setting);
    const value = values?.[tool] ?? values?.[0];
    return value !== undefined && value >= least && value <= most ? value : undefined;
  }
}
