import type { Feature } from '../../data/moves.ts';
import type { Region } from '../../geometry/region.ts';
import { gridAt } from '../../geometry/scanlines.ts';
import { closedLine, openLine, type Line } from '../lines/beads.ts';
import type { Patch } from '../lines/patches.ts';
import { zigzag } from '../lines/zigzag.ts';

/** An edge that strays further than this from the lines is printed too. */
const EDGE_REACH_UM = 900;

/** Support is the same in every variant of a layering. */
export class SupportPatch implements Patch {
  private known: Line[] | undefined;

  constructor(
    readonly core: Region,
    readonly feature: Feature,
    private readonly pitchUm: number,
    private readonly gapUm: number,
    private readonly angleDeg: number,
  ) {}

  lines(): Line[] {
    const grid = gridAt(this.angleDeg, this.pitchUm + this.gapUm);
    this.known ??= zigzag(this.core, grid, { longestLinkUm: Infinity, edgeReachUm: EDGE_REACH_UM }).map((path) =>
      openLine(path, this.pitchUm),
    );
    return this.known;
  }
}

/** A piece's outline alone: a hollow tube, which is stiff and takes one stroke. */
export class RimPatch implements Patch {
  private readonly loops: Line[];

  constructor(
    readonly core: Region,
    readonly feature: Feature,
    pitchUm: number,
  ) {
    this.loops = core.map((loop) => closedLine(loop, pitchUm));
  }

  lines(): Line[] {
    return this.loops;
  }
}
