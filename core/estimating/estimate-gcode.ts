import { InputError } from '../basics/errors.ts';
import { grouped } from '../basics/phrases.ts';
import { filamentAreaMm2, weighFilament } from '../data/filament-cost.ts';
import { FILE_MODELS, type GcodeEstimate, type ModelTime } from '../data/gcode-estimate.ts';
import type { Model } from '../data/job.ts';
import type { Material } from '../data/material.ts';
import type { Planner } from '../data/planner.ts';
import type { Printer } from '../data/printer.ts';
import type { ByteSink } from '../gcode-reading/files/byte-sink.ts';
import { FileWatcher } from '../gcode-reading/files/file-watcher.ts';
import { GcodeReader } from '../gcode-reading/files/gcode-reader.ts';
import { openGcode } from '../gcode-reading/files/open-gcode.ts';
import { SlicerClaims } from '../gcode-reading/files/slicer-claims.ts';
import { Ledger } from '../gcode-reading/ledger.ts';
import { NO_COMMAND, type GcodeLine } from '../gcode-reading/machine/line.ts';
import { Machine } from '../gcode-reading/machine/machine.ts';
import { MAX_PREVIEW_LINES } from '../gcode-reading/preview-builder.ts';
import { createPlanner } from './create-planner.ts';
import { SideBySide } from './planners/side-by-side.ts';
import { DEFAULT_STROKE_CORNER_DEG } from './planners/trapezoid.ts';
import { surfaceNote } from './surfaces/surface-planner.ts';

export interface EstimateOptions {
  printer: Printer;
  material: Material;
  /** The firmware's, unless given. */
  model?: Model | 'all';
  strokeCornerDeg?: number;
  preview?: boolean;
}

/** Marks and claims are short; longer comments are settings. */
const MAX_COMMENT_BYTES = 160;
/** `;WIDTH:` and `;WIPE_` can make up a third of a file's lines, and say nothing needed here. */
const IGNORED_COMMENT_INITIAL = 'W'.charCodeAt(0);
const FIRMWARE_NAMES = { klipper: 'Klipper', marlin: 'Marlin', reprap: 'RepRapFirmware' };

/** Times any slicer's file from chunks of its bytes. Without a preview, memory does not grow with the moves. */
export class GcodeEstimator {
  private readonly warnings: string[] = [];
  private readonly claims = new SlicerClaims();
  private readonly planners: Map<Model, Planner>;
  private readonly ledger: Ledger;
  private readonly watcher: FileWatcher;
  private readonly machine: Machine;
  private readonly reader: GcodeReader;
  private readonly input: ByteSink;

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
    this.reader = new GcodeReader(this.machine, (line) => this.readComment(line));
    this.input = openGcode(this.reader, this.warnings);
  }

  push(chunk: Uint8Array): void {
    this.input.push(chunk);
  }

  finish(): GcodeEstimate {
    const { machine, claims, watcher } = this;
    const { printer, material } = this.options;
    this.input.finish();
    watcher.layers.finish();
    const { breakdown, preview } = this.ledger.close(watcher.layers.purgeLayers);
    this.checkWhole(breakdown.layers.length);
    const models = [...this.planners].map(([model, planner]) => this.timeBy(model, planner));
    return {
      ...models[0],
      filamentMm: machine.filament.usedMm,
      ...weighFilament(machine.filament.usedMm, printer, material),
      layers: breakdown.layers.length,
      slicer: { name: claims.name, seconds: claims.seconds },
      untimed: machine.remarks.untimed,
      preparationSeconds: printer.preparationSeconds,
      postProcessingSeconds: printer.postProcessingSeconds,
      models,
      breakdown,
      warnings: [...this.warnings, ...this.reader.warnings, ...this.caveats()],
      preview,
    };
  }

  private readComment(line: GcodeLine): void {
    const length = line.end - line.commandEnd;
    if (line.letter !== NO_COMMAND || length < 2 || length > MAX_COMMENT_BYTES) return;
    if (line.bytes[line.commandEnd + 1] === IGNORED_COMMENT_INITIAL) return;
    const comment = line.commentText();
    this.machine.flush();
    if (!this.watcher.readMark(comment)) this.claims.read(comment);
  }

  private timeBy(model: Model, planner: Planner): ModelTime {
    const seconds = planner.seconds + this.machine.dwellSeconds;
    const { accelerationSeconds } = planner;
    if (accelerationSeconds === undefined) return { model, seconds };
    return { model, seconds, accelerationShare: seconds > 0 ? accelerationSeconds / seconds : 0 };
  }

  /** People do cut files by hand, at the end of a line. A failed copy stops anywhere. */
  private checkWhole(layers: number): void {
    if (!this.claims.looksCutShort(layers)) return;
    if (this.reader.endsMidLine)
      throw new InputError("It is truncated: it stops in mid-line, before the slicer's own end.");
    this.warnings.push("It stops before the slicer's own end, so it may be truncated.");
  }

  private caveats(): string[] {
    const { printer } = this.options;
    const { firmware } = this.claims;
    return [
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
