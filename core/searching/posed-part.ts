// A part with one side down, sliced once for all its variants.
import { InputError } from '../basics/errors.ts';
import { LIMITS } from '../basics/limits.ts';
import { cached } from '../basics/memo.ts';
import { grouped } from '../basics/phrases.ts';
import { describeBed } from '../data/bed.ts';
import type { Part, Vec3 } from '../data/part.ts';
import { posedPositions, rotationOf } from '../data/pose.ts';
import { sizeText } from '../data/units.ts';
import type { Layering } from '../data/variant.ts';
import { convexHull } from '../geometry/hull.ts';
import { cuspSpans } from '../layering/cusp.ts';
import { layerOf, type Layer, type Span } from '../layering/layers.ts';
import { mergeLayers } from '../layering/merged.ts';
import { planesForThinFeatures, type ThinFeature } from '../layering/thin-features.ts';
import { ownSpans, uniformSpans } from '../layering/uniform.ts';
import { faceAt } from '../orienting/picked-face.ts';
import { isTilted, type Tilt } from '../orienting/tilt.ts';
import type { PosedMesh } from '../slicing/sections.ts';
import { sliceAt } from '../slicing/slices.ts';
import { surfaceProfile, type SurfaceProfile } from '../slicing/surface-profile.ts';
import { Stack } from '../toolpaths/stacks/stack.ts';
import type { Toolkit } from '../toolpaths/stacks/toolkit.ts';

/** No filament printer is this large, and slicing such a part only to say so would take minutes. */
const LARGEST_PART_MM = 2500;
/** A plane exactly on a flat face would cut it or not by rounding alone. */
const NUDGE_MM = 1e-4;

/** The first half-edges of the triangles of each part's faces that must look good. */
const fineEdges = new WeakMap<Part, number[]>();

export class PosedPart {
  readonly mesh: PosedMesh;
  readonly profile: SurfaceProfile;
  /** The part's outline seen from above. */
  readonly hullMm: number[];
  /** The layers before any merging. */
  readonly spans: Span[];
  private thin: Layer[] | undefined;
  private readonly stacks = new Map<Layering, Stack>();
  private readonly lost = new Map<Span[], ThinFeature[]>();
  private cuspSpans: Span[] | undefined;

  constructor(
    readonly part: Part,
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
    const ownTopsMm = settings.ownLayers && !isTilted(tilt) ? part.layerTopsMm : undefined;
    this.spans = ownTopsMm
      ? ownSpans(ownTopsMm, settings.study ? Infinity : printer.maxLayerMm)
      : uniformSpans(this.profile, settings);
  }

  stack(layering: Layering): Stack {
    return cached(this.stacks, layering, () => this.layered(layering));
  }

  /** The webs and gaps that no layer of one of its stacks holds. */
  lostFeatures(stack: Stack): ThinFeature[] {
    return this.lost.get(stack === this.stacks.get('cusp') ? this.cuspSpans! : this.spans)!;
  }

  /** x, y, z of each corner of the triangles of the faces that must look good, in the pose's frame. */
  fineTrianglesMm(): Float64Array {
    const { part, mesh } = this;
    const edges = cached(fineEdges, part, () => [
      ...new Set(part.fineFacesMm?.flatMap((point) => [...faceAt(part.mesh, mesh.twins, point).keys()])),
    ]);
    const vertices = edges.flatMap((edge) => [...mesh.triangles.subarray(edge, edge + 3)]);
    return Float64Array.from(vertices.flatMap((vertex) => [...mesh.positionsMm.subarray(3 * vertex, 3 * vertex + 3)]));
  }

  /** Takes a point of the pose back to the file's frame. */
  inFileMm(pointMm: Vec3): Vec3 {
    const m = rotationOf({ ...this.tilt, rz: 0 });
    const [x, y, z] = pointMm.map((value, axis) => value - this.mesh.positionsMm[axis]);
    const { positionsMm } = this.part.mesh;
    return [0, 1, 2].map((axis) => positionsMm[axis] + m[axis] * x + m[3 + axis] * y + m[6 + axis] * z) as Vec3;
  }

  private layered(layering: Layering): Stack {
    const { kit, profile } = this;
    const { settings, printer } = kit.job;
    const fineMm = this.fineTrianglesMm();
    const { layerMm, maxLayerMm, maxCuspMm = layerMm * Math.SQRT1_2 } = settings;
    if (layering === 'cusp') {
      const minLayerMm = Math.min(layerMm, printer.minLayerMm);
      const spans = cuspSpans(this.mesh, profile, {
        maxCuspMm,
        firstLayerMm: this.spans[0].topMm,
        minLayerMm,
        maxLayerMm,
      });
      this.cuspSpans = spans;
      return new Stack(this.sliced(spans), profile, false, kit, fineMm);
    }
    const thin = (this.thin ??= this.sliced(this.spans));
    if (layering === 'uniform') return new Stack(thin, profile, false, kit, fineMm);
    const isLocal = layering === 'local';
    const merged = mergeLayers(thin, profile, settings);
    return !isLocal && merged.length === thin.length
      ? this.stack('uniform')
      : new Stack(merged, profile, isLocal, kit, fineMm);
  }

  private sliced(spans: Span[]): Layer[] {
    if (spans.length > LIMITS.layers) {
      throw new InputError(
        `That makes ${grouped(spans.length)} layers; the limit is ${grouped(LIMITS.layers)}. Raise --layer.`,
      );
    }
    // A plate thinner than one layer is cut through its own middle.
    const middleOf = ({ bottomMm, topMm }: Span): number => (bottomMm + Math.min(topMm, this.profile.heightMm)) / 2;
    const { mesh, profile, kit } = this;
    const middlesMm = spans.map((span) => middleOf(span) + NUDGE_MM);
    const { planesMm, lost } = planesForThinFeatures(mesh, profile, middlesMm, kit.checkCancelled);
    this.lost.set(spans, lost);
    const slices = sliceAt(mesh, planesMm, kit.checkCancelled);
    return spans.map((span, i) => layerOf(span, slices[i]));
  }
}
