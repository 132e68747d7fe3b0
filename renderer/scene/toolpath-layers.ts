import type { Scene } from '@babylonjs/core/scene.js';
import type { ToolpathPreview } from '../../core/data/breakdown.ts';
import { BeadLayer } from './bead-layer.ts';
import { allBeads, countBefore, draftBeads } from './bead-sets.ts';
import { MARK_COLOURS } from './palette.ts';
import type { PathMarks } from './path-marks.ts';
import type { Shading } from './shading.ts';

const DRAFT_BEADS = 8000;

/** Lines of a preview: the first shown, the first of the top layer shown, and the one after the last. */
export interface LineRange {
  first: number;
  top: number;
  end: number;
}

/** Toolpaths in full or as a draft, with their seams and travels. */
export class ToolpathLayers {
  private readonly full: BeadLayer;
  private readonly draft: BeadLayer;
  private readonly marks: BeadLayer;
  private markedLines: Uint32Array = new Uint32Array();

  constructor(scene: Scene) {
    [this.full, this.draft, this.marks] = [0, 1, 2].map(() => new BeadLayer(scene));
  }

  load(preview: ToolpathPreview, hidden: ReadonlySet<number>): void {
    this.full.load(preview, allBeads(preview, hidden));
    this.draft.load(preview, draftBeads(preview, hidden, DRAFT_BEADS));
  }

  shade(shading: Shading): void {
    for (const layer of [this.full, this.draft]) layer.shade(shading);
  }

  mark(marks: PathMarks): void {
    this.markedLines = marks.lines;
    this.marks.load(marks, { lines: marks.lines.map((_, mark) => mark), stretch: 1 });
    this.marks.shade({ shades: marks.kinds, palette: MARK_COLOURS });
  }

  /** Gives whether it shows a draft. */
  show(range: LineRange | undefined, mayDraft: boolean, focusMm: number): boolean {
    for (const layer of [this.full, this.draft, this.marks]) {
      layer.hide();
      layer.focus(focusMm);
    }
    if (!range) return false;
    const { first, top, end } = range;
    const isDraft = this.full.show(first, end) > DRAFT_BEADS && mayDraft;
    if (isDraft) {
      this.draft.show(first, top);
      // The top layer stays exact, as it is the one that the sliders are choosing.
      this.full.show(top, end);
    }
    this.marks.show(countBefore(this.markedLines, isDraft ? top : first), countBefore(this.markedLines, end));
    return isDraft;
  }
}
