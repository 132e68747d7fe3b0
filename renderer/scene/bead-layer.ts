import { Constants } from '@babylonjs/core/Engines/constants.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { ToolpathPreview } from '../../core/data/breakdown.ts';
import { countBefore, type BeadSet } from './bead-sets.ts';
import { LIGHTING_GLSL, shaderMesh } from './shader-mesh.ts';
import type { Shading } from './shading.ts';

/** Graphics drivers are slow with many tiny instances, so one instance draws a batch of beads read from textures. */
const BEADS_PER_INSTANCE = 512;
const BEADS_PER_ROW = 2048;
/** Real beads are squashed together. Drawn as ellipses that only touch, they would let the inside show through. */
const OVERLAP = 1.15;

// Only the half of a bead that faces the camera is drawn: two edges and the ridge between them, with a point at each
// end. A corner is its place along the bead (-1 and 2 are the points) and across it.
const CORNERS = [-1, 0, 0, -1, 0, 0, 0, 1, 1, -1, 1, 0, 1, 1, 2, 0];
const TRIANGLES = [0, 1, 2, 0, 2, 3, 1, 4, 5, 1, 5, 2, 2, 5, 6, 2, 6, 3, 4, 7, 5, 5, 7, 6];

const vertexSource = /* glsl */ `
  attribute vec3 position;
  uniform mat4 viewProjection;
  uniform vec3 cameraPosition;
  uniform highp sampler2D ends;
  uniform highp sampler2D shades;
  uniform vec3 palette[16];
  uniform int firstBead;
  uniform int endBead;
  uniform float focusMm;
  varying vec3 colour;
  varying vec3 normal;
  varying vec3 facing;
  varying float across;
  void main() {
    int bead = firstBead + gl_InstanceID * ${BEADS_PER_INSTANCE} + int(position.z);
    if (bead >= endBead) {
      gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
      return;
    }
    ivec2 cell = ivec2(bead % ${BEADS_PER_ROW}, bead / ${BEADS_PER_ROW});
    vec4 from = texelFetch(ends, ivec2(2 * cell.x, cell.y), 0);
    vec4 to = texelFetch(ends, ivec2(2 * cell.x + 1, cell.y), 0);
    colour = palette[int(texelFetch(shades, cell, 0).r * 255.0 + 0.5)];

    vec2 radii = 0.5 * vec2(from.w, to.w);
    vec3 along = normalize(to.xyz - from.xyz + vec3(1e-6, 0.0, 0.0));
    vec3 side = normalize(vec3(-along.y, along.x, 0.0));
    vec3 up = cross(along, side);
    vec3 centre = (position.x < 0.5 ? from.xyz : to.xyz) - vec3(0.0, 0.0, radii.y);
    vec3 toEye = cameraPosition - centre;
    // Further is darker, which tells apart walls of one colour.
    colour *= clamp(1.68 - 0.65 * length(toEye) / focusMm, 0.8, 1.08);
    vec2 ridge = normalize(vec2(dot(toEye, side), dot(toEye, up)) / radii + 1e-6);
    vec2 around = position.y == 0.0 ? ridge : position.y * vec2(-ridge.y, ridge.x);
    float tip = position.x - clamp(position.x, 0.0, 1.0);
    normal = side * around.x + up * around.y + 0.5 * tip * along;
    facing = side * clamp(8.0 * ridge.x, -1.0, 1.0) + 0.3 * up * ridge.y;
    across = position.y;
    vec3 offset = tip == 0.0 ? side * around.x * radii.x + up * around.y * radii.y : along * tip * radii.x;
    gl_Position = viewProjection * vec4(centre + ${OVERLAP} * offset, 1.0);
  }`;

const fragmentSource = /* glsl */ `
  ${LIGHTING_GLSL}
  varying vec3 colour;
  varying vec3 normal;
  varying vec3 facing;
  varying float across;
  void main() {
    // A bead only a pixel or two across is shaded flat, since its roundness would turn into moire.
    float flatness = smoothstep(0.3, 1.1, fwidth(across));
    gl_FragColor = vec4(mix(lit(colour, normalize(normal)), lit(colour, normalize(facing)), flatness), 1.0);
  }`;

/** Toolpaths as shaded beads of their true width and thickness. */
export class BeadLayer {
  private readonly drawn;
  private readonly textures = new Map<string, RawTexture>();
  private beads?: BeadSet;

  constructor(private readonly scene: Scene) {
    this.drawn = shaderMesh(scene, { vertexSource, fragmentSource });
    const cornerCount = CORNERS.length / 2;
    const positions: number[] = [];
    const indices: number[] = [];
    for (let bead = 0; bead < BEADS_PER_INSTANCE; bead++) {
      for (let i = 0; i < CORNERS.length; i += 2) positions.push(CORNERS[i], CORNERS[i + 1], bead);
      indices.push(...TRIANGLES.map((corner) => bead * cornerCount + corner));
    }
    this.drawn.mesh.setVerticesData('position', positions);
    this.drawn.mesh.setIndices(indices);
    this.hide();
  }

  load({ endsMm, widthMm, heightMm }: Pick<ToolpathPreview, 'endsMm' | 'widthMm' | 'heightMm'>, beads: BeadSet): void {
    this.beads = beads;
    const data = new Float32Array(8 * BEADS_PER_ROW * this.rowCount());
    beads.lines.forEach((line, bead) => {
      for (let axis = 0; axis < 3; axis++) {
        data[8 * bead + axis] = endsMm[6 * line + axis];
        data[8 * bead + 4 + axis] = endsMm[6 * line + 3 + axis];
      }
      data[8 * bead + 3] = widthMm[line];
      data[8 * bead + 7] = heightMm[line] * beads.stretch;
    });
    this.upload('ends', data, 2 * BEADS_PER_ROW, Constants.TEXTUREFORMAT_RGBA, Constants.TEXTURETYPE_FLOAT);
  }

  shade({ shades, palette }: Omit<Shading, 'legend'>): void {
    const data = new Uint8Array(BEADS_PER_ROW * this.rowCount());
    this.beads?.lines.forEach((line, bead) => (data[bead] = shades[line]));
    this.upload('shades', data, BEADS_PER_ROW, Constants.TEXTUREFORMAT_R, Constants.TEXTURETYPE_UNSIGNED_BYTE);
    this.drawn.material.setColor3Array('palette', palette.map(Color3.FromHexString));
  }

  /** Shows the loaded lines from `firstLine` up to `endLine`. Gives the number of beads. */
  show(firstLine: number, endLine: number): number {
    const [first, end] = [firstLine, endLine].map((line) => (this.beads ? countBefore(this.beads.lines, line) : 0));
    this.drawn.material.setInt('firstBead', first).setInt('endBead', end);
    this.drawn.mesh.forcedInstanceCount = Math.ceil((end - first) / BEADS_PER_INSTANCE);
    this.drawn.mesh.setEnabled(end > first);
    return end - first;
  }

  /** The distance from the camera to the point that it orbits. */
  focus(distanceMm: number): void {
    this.drawn.material.setFloat('focusMm', distanceMm);
  }

  hide(): void {
    this.drawn.mesh.setEnabled(false);
  }

  private rowCount(): number {
    return Math.max(1, Math.ceil((this.beads?.lines.length ?? 0) / BEADS_PER_ROW));
  }

  private upload(name: string, data: ArrayBufferView, width: number, format: number, type: number): void {
    const nearest = Constants.TEXTURE_NEAREST_SAMPLINGMODE;
    const texture = new RawTexture(data, width, this.rowCount(), format, this.scene, false, false, nearest, type);
    this.drawn.material.setTexture(name, texture);
    this.textures.get(name)?.dispose();
    this.textures.set(name, texture);
  }
}
