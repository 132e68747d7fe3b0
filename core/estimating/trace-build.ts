import type { TimeBreakdown, ToolpathPreview } from '../data/breakdown.ts';
import type { BuildTotals } from '../data/build-timer.ts';
import { Feature, type LayerMoves } from '../data/moves.ts';
import type { Moves } from '../data/planner.ts';
import { Ledger } from '../gcode-reading/ledger.ts';
import { Machine, type Watcher } from '../gcode-reading/machine/machine.ts';
import { timerOn } from './build-timer.ts';
import { createPlanner, type Timing } from './create-planner.ts';

export interface BuildTrace extends BuildTotals {
  breakdown: TimeBreakdown;
  preview?: ToolpathPreview;
}

/** Books the machine's moves by the labels of the layer that they come from, or as custom code outside any. */
class BuildWatcher implements Watcher {
  private layer?: LayerMoves;
  private index?: number;
  private next = 0;

  constructor(private readonly ledger: Ledger) {}

  begin(layer: LayerMoves | undefined): void {
    if (!layer) this.ledger.layer = -1;
    else if (layer.index !== this.index) this.ledger.openLayer(layer.topMm, layer.thicknessMm);
    this.layer = layer;
    this.index = layer?.index;
    this.next = 0;
  }

  see(moves: Moves): void {
    const { ledger, layer } = this;
    for (let i = 0; i < moves.count; i++) {
      ledger.take(moves, i);
      if (!layer) {
        ledger.book(Feature.custom);
        continue;
      }
      const at = this.next++;
      const bead = { feature: layer.feature[at], heightMm: layer.heightMm[at], widthMm: layer.widthMm[at] };
      ledger.book(bead.feature, bead.widthMm > 0 ? bead : undefined);
    }
  }

  dwell(seconds: number): void {
    this.ledger.charge(Feature.custom, seconds);
  }
}

/** Times a build as `createBuildTimer` does, and also says where the time goes. */
export function traceBuild(
  timing: Timing,
  startCode: string,
  layers: Iterable<LayerMoves>,
  endCode: string,
  options: { preview: boolean },
): BuildTrace {
  const ledger = new Ledger(options.preview);
  const watcher = new BuildWatcher(ledger);
  const motion = structuredClone(timing.printer.motion);
  const timer = timerOn(new Machine(motion, createPlanner(timing, motion, ledger.onTimed), watcher), motion);
  timer.addGcode(startCode);
  for (const layer of layers) {
    watcher.begin(layer);
    timer.addLayer(layer);
  }
  watcher.begin(undefined);
  timer.addGcode(endCode);
  return { ...timer.finish(), ...ledger.close() };
}
