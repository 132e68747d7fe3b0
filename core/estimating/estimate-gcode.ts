import { InputError } from '../basics/errors.ts';
import { grouped } from '../basics/phrases.ts';
import { sum } from '../basics/statistics.ts';
import { filamentAreaMm2, weighFilament } from '../data/filament-cost.ts';
import { FILE_MODELS, type GcodeEstimate, type ModelTime, type SlicerClaim } from '../data/gcode-estimate.ts';
import type { Model } from '../data/job.ts';
import type { Material } from '../data/material.ts';
import type { Planner } from '../data/planner.ts';
import type { Printer } from '../data/printer.ts';
import type { ByteSink } from '../gcode-reading/files/byte-sink.ts';
import { FileWatcher } from '../gcode-reading/files/file-watcher.ts';
import { GcodeReader } from '../gcode-reading/files/gcode-reader.ts';
import { openGcode } from '../gcode-reading/files/open-gcode.ts';
import { Ledger } from '../gcode-reading/ledger.ts';
import { Machine } from '../gcode-reading/machine/machine.ts';
import { MAX_PREVIEW_LINES, scaleBeads } from '../gcode-reading/preview-builder.ts';
import { createPlanner } from './create-planner.ts';
import { SideBySide } from './planners/side-by-side.ts';
import { DEFAULT_STROKE_CORNER_DEG } from './planners/trapezoid.ts';
import { surfaceNote } from './surfaces/surface-planner.ts';

export interface EstimateOptions {
  printer: Printer;
  material: Material;
  /** The user chose no material, so the density and price that the file states come first. */
  materialFromFile?: boolean;
  /** The firmware's, unless given. */
  model?: Model | 'all';
  strokeCornerDeg?: number;
  preview?: boolean;
}

const FIRMWARE_NAMES = { klipper: 'Klipper', marlin: 'Marlin', reprap: 'RepRapFirmware' };

/** Times any slicer's file from chunks of its bytes. Without a preview, memory does not grow with the moves. */
export class GcodeEstimator {
  private readonly warnings: string[] = [];
  private readonly planners: Map<Model, Planner>;
  private readonly ledger: Ledger;
  private readonly watcher: FileWatcher;
  private readonly machine: Machine;
  private readonly reader: GcodeReader;
  private readonly input: ByteSink;
  private changesBeforeLayers?: number;

  constructor(private readonly options: EstimateOptions) {
    const { printer, model = 'firmware', strokeCornerDeg = DEFAULT_STROKE_CORNER_DEG, preview = false } = options;
    const motion = structuredClone(printer.motion);
    this.ledger = new Ledger(preview);
    this.planners = new Map(
      (model === 'all' ? FILE_MODELS : [model]).map((model, i) => [
        model,
        createPlanner(
          { printer, settings: { model, strokeCornerDeg } },
          motion,
          i === 0 ? this.ledger.onTimed : undefined,
        ),
      ]),
    );
    this.watcher = new FileWatcher(this.ledger, preview ? filamentAreaMm2(printer) : undefined);
    this.machine = new Machine(motion, new SideBySide([...this.planners.values()]), this.watcher);
    this.reader = new GcodeReader(this.machine, printer, { readMark: (comment) => this.readMark(comment) });
    this.input = openGcode(this.reader, this.warnings);
  }

  push(chunk: Uint8Array): void {
    this.input.push(chunk);
  }

  finish(): GcodeEstimate {
    const { machine, watcher } = this;
    const { printer } = this.options;
    this.input.finish();
    watcher.layers.finish();
    const { breakdown, preview } = this.ledger.close(watcher.layers.purgeLayers);
    this.checkWhole(breakdown.layers.length);
    const models = [...this.planners].map(([model, planner]) => this.timeBy(model, planner));
    const changeSeconds = this.reader.settings.toolChangeSeconds(machine.toolChanges);
    const toolChangeSeconds = changeSeconds[machine.toolChanges.length];
    const layerSeconds = sum(breakdown.layers.map(({ seconds }) => seconds));
    const mmPerE = this.lateMmPerE();
    for (const feature of breakdown.features) feature.filamentMm *= mmPerE;
    if (preview) scaleBeads(preview, (mmPerE * this.fileAreaMm2()) / filamentAreaMm2(printer));
    return {
      ...models[0],
      filamentMm: mmPerE * machine.filament.usedMm,
      ...this.weigh(mmPerE),
      layers: breakdown.layers.length,
      slicer: this.claim(
        models[0].seconds + toolChangeSeconds,
        layerSeconds + toolChangeSeconds - changeSeconds[this.changesBeforeLayers ?? 0],
      ),
      untimed: machine.remarks.untimed,
      preparationSeconds: printer.preparationSeconds,
      toolChangeSeconds,
      postProcessingSeconds: printer.postProcessingSeconds,
      models,
      breakdown,
      warnings: [...this.warnings, ...this.reader.warnings, ...this.caveats()],
      preview,
    };
  }

  private readMark(comment: string): boolean {
    const isMark = this.watcher.readMark(comment);
    if (this.watcher.layers.isMarked) this.changesBeforeLayers ??= this.machine.toolChanges.length;
    return isMark;
  }

  private claim(wholeSeconds: number, fromFirstLayerSeconds: number): SlicerClaim {
    const { name, seconds, preparationSeconds } = this.reader.claims;
    if (seconds === undefined) return { name };
    const comparableSeconds = preparationSeconds === undefined ? wholeSeconds : fromFirstLayerSeconds;
    return { name, seconds, preparationSeconds, comparableSeconds };
  }

  private fileAreaMm2(): number {
    return filamentAreaMm2({ ...this.options.printer, filamentDiameterMm: this.reader.diameterMm(0) });
  }

  /** A file may say only after its last move that E counted mm³. */
  private lateMmPerE(): number {
    const isLate = this.reader.settings.isVolumetric && this.machine.volumetricDiameterMm === undefined;
    return isLate ? 1 / this.fileAreaMm2() : 1;
  }

  private weigh(mmPerE: number): { grams: number; cost: number } {
    const { printer, material, materialFromFile } = this.options;
    const stated = materialFromFile ? this.reader.settings : undefined;
    const tools = this.machine.filament.usedByToolMm.map(([tool, usedMm]) =>
      weighFilament(
        mmPerE * usedMm,
        { ...printer, filamentDiameterMm: this.reader.diameterMm(tool) },
        {
          ...material,
          densityGCm3: stated?.densityGCm3(tool) ?? material.densityGCm3,
          pricePerKg: stated?.pricePerKg(tool) ?? material.pricePerKg,
        },
      ),
    );
    return { grams: sum(tools.map(({ grams }) => grams)), cost: sum(tools.map(({ cost }) => cost)) };
  }

  private timeBy(model: Model, planner: Planner): ModelTime {
    const seconds = planner.seconds + this.machine.dwellSeconds;
    const { accelerationSeconds } = planner;
    if (accelerationSeconds === undefined) return { model, seconds };
    return { model, seconds, accelerationShare: seconds > 0 ? accelerationSeconds / seconds : 0 };
  }

  /** People do cut files by hand, at the end of a line. A failed copy stops anywhere. */
  private checkWhole(layers: number): void {
    if (!this.reader.claims.looksCutShort(layers)) return;
    if (this.reader.endsMidLine)
      throw new InputError("It is truncated: it stops in mid-line, before the slicer's own end.");
    this.warnings.push("It stops before the slicer's own end, so it may be truncated.");
  }

  private caveats(): string[] {
    const { printer } = this.options;
    const { claims, settings } = this.reader;
    const { firmware } = claims;
    return [
      settings.isVolumetric &&
        printer.motion.firmware === 'klipper' &&
        'Its E values are volumes, and were read so. Klipper would take them for lengths, and lay far too much plastic.',
      firmware &&
        firmware !== printer.motion.firmware &&
        `It was sliced for ${FIRMWARE_NAMES[firmware]}, but ${printer.name} runs ${FIRMWARE_NAMES[printer.motion.firmware]}.`,
      (this.planners.has('linear-power') || this.planners.has('coons')) && surfaceNote(printer),
      this.ledger.isPreviewFull && `The preview shows only the first ${grouped(MAX_PREVIEW_LINES)} lines.`,
    ].filter((caveat) => typeof caveat === 'string');
  }
}

/** For a file that is in memory already. */
export function estimateGcode(bytes: Uint8Array, options: EstimateOptions): GcodeEstimate {
  const estimator = new GcodeEstimator(options);
  estimator.push(bytes);
  return estimator.finish();
}
