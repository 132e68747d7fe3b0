// A part with one side down, sliced once for all its variants.
import { InputError } from '../basics/errors.ts';
import { LIMITS } from '../basics/limits.ts';
import { cached } from '../basics/memo.ts';
import { grouped } from '../basics/phrases.ts';
import { describeBed } from '../data/bed.ts';
import type { Part } from '../data/part.ts';
import { posedPositions } from '../data/pose.ts';
import { sizeText } from '../data/units.ts';
import type { Layering } from '../data/variant.ts';
import { convexHull } from '../geometry/hull.ts';
import { cuspSpans } from '../layering/cusp.ts';
import { layerOf, type Layer, type Span } from '../layering/layers.ts';
import { mergeLayers, mergeRules } from '../layering/merged.ts';
import { ownSpans, uniformSpans } from '../layering/uniform.ts';
import type { Tilt } from '../orienting/tilt.ts';
import type { PosedMesh } from '../slicing/sections.ts';
import { sliceAt } from '../slicing/slices.ts';
import { surfaceProfile, type SurfaceProfile } from '../slicing/surface-profile.ts';
import { Stack } from '../toolpaths/stacks/stack.ts';
import type { Toolkit } from '../toolpaths/stacks/toolkit.ts';

/** No filament printer is this large, and slicing such a part only to say so would take minutes. */
const LARGEST_PART_MM = 2500;
/** A plane exactly on a flat face would cut it or not by rounding alone. */
const NUDGE_MM = 1e-4;

export class PosedPart {
  readonly mesh: PosedMesh;
  readonly profile: SurfaceProfile;
  /** The part's outline seen from above. */
  readonly hullMm: number[];
  /** The layers before any merging. */
  readonly spans: Span[];
  private thin: Layer[] | undefined;
  private readonly stacks = new Map<Layering, Stack>();

  constructor(
    part: Part,
    twins: Int32Array,
    readonly tilt: Tilt,
    readonly kit: Toolkit,
  ) {
    const { settings, printer } = kit.job;
    if (Math.max(...part.sizeMm) > LARGEST_PART_MM) {
      throw new InputError(
        `${part.name} measures ${sizeText(part.sizeMm)}, and the bed ${describeBed(printer.bed)}. Check --units.`,
      );
    }
    const positionsMm = posedPositions(part.mesh.positionsMm, { ...tilt, rz: 0 });
    this.mesh = { positionsMm, triangles: part.mesh.triangles, twins };
    this.profile = surfaceProfile(this.mesh);
    this.hullMm = convexHull(positionsMm, 3);
    const ownTopsMm = settings.ownLayers && tilt.rx % 360 === 0 && tilt.ry % 360 === 0 ? part.layerTopsMm : undefined;
    this.spans = ownTopsMm
      ? ownSpans(ownTopsMm, settings.study ? Infinity : printer.maxLayerMm)
      : uniformSpans(this.profile, settings);
  }

  stack(layering: Layering): Stack {
    return cached(this.stacks, layering, () => this.layered(layering));
  }

  private layered(layering: Layering): Stack {
    const { kit, profile } = this;
    const { settings, printer } = kit.job;
    const { layerMm, maxLayerMm, maxCuspMm = layerMm * Math.SQRT1_2 } = settings;
    if (layering === 'cusp') {
      const minLayerMm = Math.min(layerMm, printer.minLayerMm);
      const spans = cuspSpans(this.mesh, profile, {
        maxCuspMm,
        firstLayerMm: this.spans[0].topMm,
        minLayerMm,
        maxLayerMm,
      });
      return new Stack(this.sliced(spans), profile, false, kit);
    }
    const thin = (this.thin ??= this.sliced(this.spans));
    if (layering === 'uniform') return new Stack(thin, profile, false, kit);
    const isLocal = layering === 'local';
    const merged = mergeLayers(thin, profile, mergeRules(settings, isLocal));
    return !isLocal && merged.length === thin.length ? this.stack('uniform') : new Stack(merged, profile, isLocal, kit);
  }

  private sliced(spans: Span[]): Layer[] {
    if (spans.length > LIMITS.layers) {
      throw new InputError(
        `That makes ${grouped(spans.length)} layers; the limit is ${grouped(LIMITS.layers)}. Raise --layer.`,
      );
    }
    // A plate thinner than one layer is cut through its own middle.
    const middleOf = ({ bottomMm, topMm }: Span): number => (bottomMm + Math.min(topMm, this.profile.heightMm)) / 2;
    const slices = sliceAt(
      this.mesh,
      spans.map((span) => middleOf(span) + NUDGE_MM),
      this.kit.checkCancelled,
    );
    return spans.map((span, i) => layerOf(span, slices[i]));
  }
}
