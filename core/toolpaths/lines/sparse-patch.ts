import { Feature } from '../../data/moves.ts';
import { offset } from '../../geometry/offset.ts';
import { loopLengthUm, meanWidthUm, pathLengthUm, type Region } from '../../geometry/region.ts';
import { gridAt, type Grid } from '../../geometry/scanlines.ts';
import { simplify } from '../../geometry/simplify.ts';
import { closedLine, openLine, type Beads, type Line } from './beads.ts';
import { latticeCurves } from './lattices.ts';
import { centresOf, RecentZigzags, type FillStyle, type Patch } from './patches.ts';
import { rounded } from './rounding.ts';
import { strandsWithin } from './strands.ts';
import { zigzag } from './zigzag.ts';

const RING_TOLERANCE_UM = 25;
/** A turn may be rounded by this much. Its link still presses into the wall. */
const CUT_UM = 400;
/** A longer link that winds along the wall would have nothing under it. */
const LONGEST_LINK_UM = 4800;
const WIDEST_CHANNEL_UM = 4000;
/** Of contour infill's plastic, the share that runs straight across the rings. */
const TIE_SHARE = 1 / 3;

export class SparsePatch implements Patch {
  readonly feature = Feature.infill;
  private readonly zigzags = new RecentZigzags();
  private readonly tiedRings = new RecentZigzags();
  private readonly isChannel: boolean;
  private readonly isNarrow: boolean;
  private edge: Region | undefined;
  private rings: Line[] | undefined;

  constructor(
    readonly core: Region,
    private readonly beads: Beads,
  ) {
    const widthUm = meanWidthUm(core);
    this.isChannel = widthUm + 2 * beads.coreInsetUm < Math.min(WIDEST_CHANNEL_UM, beads.infillSpacingUm);
    this.isNarrow = widthUm < beads.infillSpacingUm / (1 - TIE_SHARE);
  }

  lines({ fill, slopeDeg, infillDeg, channelDeg, zMm, study }: FillStyle): Line[] {
    const { infillSpacingUm, infillPitchUm, pitchUm } = this.beads;
    const centres = (this.edge ??= centresOf(this.core, this.beads, pitchUm));
    // With no room for a second ring, rings would only thicken the walls, and brace nothing.
    const isZigzag = fill === 'zigzag' || (fill === 'contour' && !study && this.isNarrow);
    const angleDeg = isZigzag && this.isChannel ? channelDeg : infillDeg;
    // One grid for the whole part, so that the lines of every second layer stack.
    const gridOf = (spacingUm: number): Grid => gridAt(((angleDeg % 180) + 180) % 180, spacingUm);
    const isWorthIt = (path: Int32Array): boolean => pathLengthUm(path) > 3 * pitchUm;
    if (isZigzag) {
      return this.zigzags.at(angleDeg, () => {
        const grid = gridOf(infillSpacingUm);
        const paths = zigzag(centres, grid, {
          longestLinkUm: Math.max(LONGEST_LINK_UM, 1.5 * infillSpacingUm),
          reachesPockets: true,
        });
        return paths.filter(isWorthIt).map((path) => this.stroke(path));
      });
    }
    if (fill === 'contour') {
      const rings = (this.rings ??= this.contours(
        centres,
        study ? infillSpacingUm : infillSpacingUm / (1 - TIE_SHARE),
      ));
      if (study) return rings;
      // The ties keep to the usual width: they must be close enough to carry a ring that has missed the one below.
      const ties = (): Int32Array[] =>
        zigzag(centres, gridOf((infillSpacingUm * pitchUm) / infillPitchUm / TIE_SHARE), { longestLinkUm: 0 });
      return this.tiedRings.at(angleDeg, () =>
        rings.concat(
          ties()
            .filter(isWorthIt)
            .map((path) => openLine(path, pitchUm)),
        ),
      );
    }
    const curves = latticeCurves(fill, centres, infillSpacingUm, slopeDeg, zMm);
    return strandsWithin(centres, curves, 3 * infillSpacingUm)
      .filter(isWorthIt)
      .map((path) => this.stroke(path));
  }

  private stroke(path: Int32Array): Line {
    return rounded(openLine(path, this.beads.infillPitchUm), CUT_UM, this.beads);
  }

  private contours(centres: Region, spacingUm: number): Line[] {
    const { infillPitchUm, pitchUm } = this.beads;
    const lines: Line[] = [];
    // The first ring is bonded to the wall, as a zigzag's links are.
    for (
      let ring = centres, ringUm = pitchUm;
      ring.length > 0;
      ring = offset(ring, -spacingUm), ringUm = infillPitchUm
    ) {
      ring = simplify(ring, RING_TOLERANCE_UM);
      for (const loop of ring) if (loopLengthUm(loop) > 6 * pitchUm) lines.push(closedLine(loop, ringUm));
    }
    return lines;
  }
}
