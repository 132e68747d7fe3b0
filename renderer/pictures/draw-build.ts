// A build as it will stand on the bed. Seen from above, each layer covers those beneath, so it needs no depth buffer.
import type { ToolpathPreview } from '../../core/data/breakdown.ts';
import { Feature, FEATURE_NAMES } from '../../core/data/moves.ts';
import { cosSin } from '../../core/data/pose.ts';
import { HOME_ANGLES } from '../scene/orbit.ts';
import { featureLook } from '../scene/palette.ts';

const PART_COLOUR = '#c3ccd4';
const SUPPORT_COLOUR = featureLook(FEATURE_NAMES[Feature.support]).colour;
const SUPPORT = new Set<number>([Feature.support, Feature.supportTop]);
const SKIN = new Set<number>([Feature.top, Feature.solid, Feature.bridge, Feature.brim]);
const SHADES = 8;

const [COS_AZIMUTH, SIN_AZIMUTH] = cosSin(HOME_ANGLES.azimuthDeg);
/** Low, to see beneath overhangs. */
const [COS_ELEVATION, SIN_ELEVATION] = cosSin(18);

const rightOf = (mm: Float32Array, at: number): number => mm[at] * COS_AZIMUTH + mm[at + 1] * SIN_AZIMUTH;
const depthOf = (mm: Float32Array, at: number): number => mm[at + 1] * COS_AZIMUTH - mm[at] * SIN_AZIMUTH;
const upOf = (mm: Float32Array, at: number): number => depthOf(mm, at) * SIN_ELEVATION + mm[at + 2] * COS_ELEVATION;

const isDrawn = (feature: number): boolean =>
  feature === Feature.outerWall || SUPPORT.has(feature) || SKIN.has(feature);

export interface Extent {
  centreMm: [right: number, up: number];
  sizeMm: [right: number, up: number];
}

export function extentOf({ endsMm, feature }: ToolpathPreview): Extent {
  const [low, high] = [Array(2).fill(Infinity), Array(2).fill(-Infinity)];
  for (let line = 0; line < feature.length; line++) {
    if (!isDrawn(feature[line])) continue;
    [rightOf(endsMm, 6 * line), upOf(endsMm, 6 * line)].forEach((mm, axis) => {
      low[axis] = Math.min(low[axis], mm);
      high[axis] = Math.max(high[axis], mm);
    });
  }
  return { centreMm: [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2], sizeMm: [high[0] - low[0], high[1] - low[1]] };
}

/** A wall is lit by the way that it runs, and a skin fully. */
function shadeOf({ endsMm, feature }: ToolpathPreview, line: number): number {
  if (SKIN.has(feature[line])) return SHADES - 1;
  const at = 6 * line;
  const angle = Math.atan2(
    depthOf(endsMm, at + 3) - depthOf(endsMm, at),
    rightOf(endsMm, at + 3) - rightOf(endsMm, at),
  );
  return Math.round((SHADES - 3) * Math.cos(angle + 0.7) ** 2);
}

export function drawBuild(
  context: CanvasRenderingContext2D,
  preview: ToolpathPreview,
  { centreMm }: Extent,
  pxPerMm: number,
): void {
  const { endsMm, feature, layerStarts, heightMm } = preview;
  const { width, height } = context.canvas;
  context.setTransform(pxPerMm, 0, 0, -pxPerMm, width / 2 - pxPerMm * centreMm[0], height / 2 + pxPerMm * centreMm[1]);
  context.lineCap = 'round';
  const colours = [PART_COLOUR, SUPPORT_COLOUR].flatMap((colour) =>
    Array.from(
      { length: SHADES },
      (_, shade) => `color-mix(in srgb, ${colour} ${55 + (45 * shade) / (SHADES - 1)}%, black)`,
    ),
  );
  for (let layer = 0; layer + 1 < layerStarts.length; layer++) {
    const paths = new Map<number, Path2D>();
    for (let line = layerStarts[layer]; line < layerStarts[layer + 1]; line++) {
      if (!isDrawn(feature[line])) continue;
      const ink = shadeOf(preview, line) + (SUPPORT.has(feature[line]) ? SHADES : 0);
      if (!paths.has(ink)) paths.set(ink, new Path2D());
      paths.get(ink)!.moveTo(rightOf(endsMm, 6 * line), upOf(endsMm, 6 * line));
      paths.get(ink)!.lineTo(rightOf(endsMm, 6 * line + 3), upOf(endsMm, 6 * line + 3));
    }
    context.lineWidth = heightMm[layerStarts[layer]] + 1 / pxPerMm;
    for (const [ink, path] of [...paths].sort(([a], [b]) => a - b)) {
      context.strokeStyle = colours[ink];
      context.stroke(path);
    }
  }
}
