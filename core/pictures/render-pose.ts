// A small software renderer, for G-code thumbnails and the table's pictures: it needs no GPU, so it runs on any thread.
import type { Mesh } from '../data/part.ts';
import { cosSin, posedPositions, type Pose } from '../data/pose.ts';

const AZIMUTH_DEG = 30;
const ELEVATION_DEG = 28;
/** The share of the picture that the part fills. */
const FILL = 0.92;
const COLOUR = [42, 167, 155];
/** Towards the lamp, in the viewer's frame: right, down, and towards the viewer. */
const LIGHT = [-0.36, -0.64, 0.68];
const AMBIENT = 0.42;
const DIFFUSE = 0.85;

/** Each sample holds the nearest face so far: its distance towards the viewer, and its brightness, or 0 for none. */
interface Samples {
  width: number;
  height: number;
  nearness: Float32Array;
  brightness: Float32Array;
}

/** Turns vertices, in place, into sample coordinates: x right, y down and z towards the viewer. */
function project(points: Float64Array, { width, height }: Samples): void {
  const [cosTurn, sinTurn] = cosSin(AZIMUTH_DEG);
  const [cosTilt, sinTilt] = cosSin(ELEVATION_DEG);
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 3) {
    const x = cosTurn * points[i] + sinTurn * points[i + 1];
    const away = cosTurn * points[i + 1] - sinTurn * points[i];
    const y = -(sinTilt * away + cosTilt * points[i + 2]);
    points[i + 2] = sinTilt * points[i + 2] - cosTilt * away;
    points[i] = x;
    points[i + 1] = y;
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
  }
  const scale = FILL * Math.min(width / (right - left), height / (bottom - top));
  for (let i = 0; i < points.length; i += 3) {
    points[i] = width / 2 + scale * (points[i] - (left + right) / 2);
    points[i + 1] = height / 2 + scale * (points[i + 1] - (top + bottom) / 2);
    points[i + 2] *= scale;
  }
}

/** `a`, `b` and `c` are the offsets of the corners in `p`, from the highest in the picture to the lowest. */
function drawFace(samples: Samples, p: Float64Array, a: number, b: number, c: number): void {
  const firstRow = Math.ceil(p[a + 1] - 0.5);
  const endRow = Math.ceil(p[c + 1] - 0.5);
  if (!(firstRow < endRow)) return;
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  const facing = ux * vy - uy * vx;
  if (facing === 0) return;
  const slopeX = (uz * vy - uy * vz) / facing;
  const slopeY = (ux * vz - uz * vx) / facing;
  const lit = (LIGHT[2] - LIGHT[0] * slopeX - LIGHT[1] * slopeY) / Math.sqrt(1 + slopeX * slopeX + slopeY * slopeY);
  const brightness = AMBIENT + DIFFUSE * Math.max(0, lit);
  for (let row = firstRow; row < endRow; row++) {
    const down = row + 0.5 - p[a + 1];
    const longX = p[a] + (vx * down) / vy;
    const shortX = down < uy ? p[a] + (ux * down) / uy : p[b] + ((vx - ux) * (down - uy)) / (vy - uy);
    const endColumn = Math.ceil(Math.max(longX, shortX) - 0.5);
    for (let column = Math.ceil(Math.min(longX, shortX) - 0.5); column < endColumn; column++) {
      const nearness = p[a + 2] + slopeX * (column + 0.5 - p[a]) + slopeY * down;
      const at = row * samples.width + column;
      if (nearness <= samples.nearness[at]) continue;
      samples.nearness[at] = nearness;
      samples.brightness[at] = brightness;
    }
  }
}

function drawMesh(samples: Samples, points: Float64Array, triangles: Uint32Array): void {
  for (let t = 0; t < triangles.length; t += 3) {
    let a = 3 * triangles[t];
    let b = 3 * triangles[t + 1];
    let c = 3 * triangles[t + 2];
    if (points[a + 1] > points[b + 1]) [a, b] = [b, a];
    if (points[b + 1] > points[c + 1]) [b, c] = [c, b];
    if (points[a + 1] > points[b + 1]) [a, b] = [b, a];
    drawFace(samples, points, a, b, c);
  }
}

/** Averages each square of `side` by `side` samples into a pixel. */
function toPixels({ width, height, brightness }: Samples, side: number): Uint8ClampedArray<ArrayBuffer> {
  const pixels = new Uint8ClampedArray((4 * width * height) / side ** 2);
  for (let top = 0, at = 0; top < height; top += side) {
    for (let left = 0; left < width; left += side, at += 4) {
      let covered = 0;
      let sum = 0;
      for (let row = top; row < top + side; row++) {
        for (let i = row * width + left, end = i + side; i < end; i++) {
          sum += brightness[i];
          if (brightness[i] > 0) covered++;
        }
      }
      if (covered === 0) continue;
      for (let channel = 0; channel < 3; channel++) pixels[at + channel] = (COLOUR[channel] * sum) / covered;
      pixels[at + 3] = (255 * covered) / side ** 2;
    }
  }
  return pixels;
}

/** The part in a pose, seen from the front right and above, as RGBA on a transparent background. */
export function renderPose(mesh: Mesh, pose: Pose, widthPx: number, heightPx: number): Uint8ClampedArray<ArrayBuffer> {
  const side = Math.max(widthPx, heightPx) < 128 ? 4 : 2;
  const [width, height] = [side * widthPx, side * heightPx];
  const nearness = new Float32Array(width * height).fill(-Infinity);
  const samples = { width, height, nearness, brightness: new Float32Array(width * height) };
  const points = posedPositions(mesh.positionsMm, pose);
  project(points, samples);
  drawMesh(samples, points, mesh.triangles);
  return toPixels(samples, side);
}
