import '@babylonjs/core/Culling/ray.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { Material } from '@babylonjs/core/Materials/material.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3, Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Mesh, Vec3 } from '../../core/data/part.ts';
import { cosSin, posedPositions, rotationOf, type Pose } from '../../core/data/pose.ts';
import type { SurfaceMarks } from '../../core/data/variant.ts';
import { faceAt, MAX_FINE_FACES, vertexOf, type Face } from './faces.ts';
import { loadArrow } from './load-arrow.ts';
import { dot } from './orbit.ts';
import { PART_COLOURS, STEP_BAND_MM, STEP_COLOURS } from './palette.ts';
import { PartOverlays } from './part-overlays.ts';
import { LIGHTING_GLSL, shaderMesh } from './shader-mesh.ts';

export interface PartMarks {
  overhangDeg: number;
  down?: Face;
  fine?: Face[];
  load?: Vec3;
  surface?: SurfaceMarks;
  /** Colours the part by the stair-steps that these layers leave, in place of its overhangs. */
  stepsOf?: { topMm: number; thicknessMm: number }[];
}

const THICKNESS_SAMPLES = 2048;

const vertexSource = (drawnAt: string): string => /* glsl */ `
  attribute vec3 position;
  uniform mat4 viewProjection;
  varying vec3 atMm;
  void main() {
    atMm = position;
    gl_Position = viewProjection * vec4(${drawnAt}, 1.0);
  }`;

// Normals come from screen derivatives, so that the welded mesh can be drawn flat-shaded as it is.
const OVERHANG_GLSL = /* glsl */ `
  uniform vec3 overhang;
  uniform vec3 cameraPosition;
  uniform float overhangSine;
  varying vec3 atMm;
  vec3 eitherNormal() {
    return normalize(cross(dFdx(atMm), dFdy(atMm)));
  }
  bool overhangs(float downward) {
    return downward > overhangSine + 0.005 && atMm.z > 0.05;
  }`;

const SURFACE_GLSL = /* glsl */ `
  ${LIGHTING_GLSL}
  ${OVERHANG_GLSL}
  uniform vec3 body;
  uniform vec3 down;
  uniform vec3 fine;
  uniform vec3 hover;
  uniform vec4 downPlane;
  uniform vec4 finePlanes[${MAX_FINE_FACES}];
  uniform int fineCount;
  uniform vec4 hoverPlane;
  uniform vec3 stepColours[${STEP_COLOURS.length}];
  uniform highp sampler2D thicknesses;
  uniform float steppedHeightMm;
  bool liesIn(vec4 plane, vec3 normal) {
    return dot(normal, plane.xyz) > 0.99 && abs(dot(atMm, plane.xyz) - plane.w) < 0.05;
  }
  // The cusp height. A level face is one layer's top, and has no steps.
  vec3 stepColour(vec3 normal) {
    int at = int(clamp(atMm.z / steppedHeightMm, 0.0, 0.9999) * ${THICKNESS_SAMPLES}.0);
    float stepMm = abs(normal.z) > 0.9999 ? 0.0 : abs(normal.z) * texelFetch(thicknesses, ivec2(at, 0), 0).r;
    return stepColours[min(int(stepMm / ${STEP_BAND_MM}), ${STEP_COLOURS.length - 1})];
  }
  vec3 colourOf(vec3 normal) {
    if (liesIn(hoverPlane, normal)) return hover;
    if (steppedHeightMm > 0.0) return stepColour(normal);
    if (liesIn(downPlane, normal)) return down;
    for (int i = 0; i < fineCount; i++) if (liesIn(finePlanes[i], normal)) return fine;
    return overhangs(-normal.z) ? overhang : body;
  }
  void main() {
    vec3 normal = eitherNormal();
    normal *= sign(dot(normal, cameraPosition - atMm));
    vec3 colour = colourOf(normal);
    bool isPlain = colour == body || colour == stepColours[0];
    gl_FragColor = vec4(mix(lit(colour, normal), colour, isPlain ? 0.0 : colour == hover ? 0.9 : 0.45), 1.0);
  }`;

// Overhangs face away from a camera above the bed, so each also casts its colour on the bed beneath it.
const SHADOW_GLSL = /* glsl */ `
  ${OVERHANG_GLSL}
  void main() {
    if (!overhangs(abs(eitherNormal().z)) || cameraPosition.z < 0.0) discard;
    gl_FragColor = vec4(overhang, 0.4);
  }`;

/** The part in a pose, with its overhangs or its stair-steps, and its chosen faces. */
export class PartLayer {
  private readonly surface;
  private readonly shadow;
  private readonly thicknesses;
  private readonly overlays;
  private placed?: { source: Mesh; pose: Pose; positionsMm: Float32Array };

  constructor(private readonly scene: Scene) {
    this.surface = shaderMesh(scene, { vertexSource: vertexSource('position'), fragmentSource: SURFACE_GLSL });
    this.shadow = shaderMesh(scene, { vertexSource: vertexSource('position.xy, 0.0'), fragmentSource: SHADOW_GLSL });
    // Flattened on the bed, the faces that look down are the ones wound backwards.
    Object.assign(this.shadow.material, { backFaceCulling: true, sideOrientation: Material.ClockWiseSideOrientation });
    this.shadow.material.options.needAlphaBlending = true;
    const nearest = Constants.TEXTURE_NEAREST_SAMPLINGMODE;
    const samples = new Float32Array(THICKNESS_SAMPLES);
    this.thicknesses = RawTexture.CreateRTexture(samples, THICKNESS_SAMPLES, 1, scene, false, false, nearest);
    this.surface.material.setTexture('thicknesses', this.thicknesses);
    this.surface.material.setColor3Array('stepColours', STEP_COLOURS.map(Color3.FromHexString));
    for (const { material } of [this.surface, this.shadow]) {
      for (const [name, colour] of Object.entries(PART_COLOURS)) material.setColor3(name, Color3.FromHexString(colour));
    }
    this.overlays = new PartOverlays(scene);
    this.hover(undefined);
    this.setVisible(false);
  }

  /** Gives the vertices in machine coordinates. */
  place(source: Mesh, pose: Pose, centreMm: [x: number, y: number]): Float32Array {
    const positionsMm = new Float32Array(posedPositions(source.positionsMm, pose));
    for (let i = 0; i < positionsMm.length; i += 3) {
      positionsMm[i] += centreMm[0];
      positionsMm[i + 1] += centreMm[1];
    }
    this.surface.mesh.setVerticesData('position', positionsMm);
    if (source !== this.placed?.source) this.surface.mesh.setIndices(source.triangles);
    this.surface.mesh.geometry?.applyToMesh(this.shadow.mesh);
    this.placed = { source, pose, positionsMm };
    return positionsMm;
  }

  setVisible(visible: boolean): void {
    for (const { mesh } of [this.surface, this.shadow]) mesh.setEnabled(visible && this.placed !== undefined);
    this.overlays.setVisible(visible);
  }

  mark({ overhangDeg, down, fine = [], load, surface, stepsOf }: PartMarks): void {
    const { material } = this.surface;
    for (const each of [material, this.shadow.material])
      each.setFloat('overhangSine', stepsOf ? 1 : cosSin(overhangDeg)[1]);
    material.setVector4('downPlane', this.planeOf(down)).setInt('fineCount', fine.length);
    const planes = Array.from({ length: MAX_FINE_FACES }, (_, index) => this.planeOf(fine[index]).asArray());
    material.setArray4('finePlanes', planes.flat());
    this.overlays.set('support', this.onBed(surface?.supportMm));
    this.overlays.set('sag', this.onBed(surface?.sagMm));
    this.overlays.set('load', load && this.placed && this.onBed(loadArrow(this.placed.source, load)));
    const heightMm = stepsOf?.at(-1)?.topMm ?? 0;
    material.setFloat('steppedHeightMm', heightMm);
    if (!stepsOf?.length) return;
    let layer = 0;
    const thicknessAt = (_: number, sample: number): number => {
      while (stepsOf[layer].topMm < ((sample + 0.5) / THICKNESS_SAMPLES) * heightMm) layer++;
      return stepsOf[layer].thicknessMm;
    };
    this.thicknesses.update(new Float32Array(THICKNESS_SAMPLES).map(thicknessAt));
  }

  hover(face: Face | undefined): void {
    this.surface.material.setVector4('hoverPlane', this.planeOf(face));
  }

  pick(xPx: number, yPx: number): Face | undefined {
    const hit = this.scene.pick(xPx, yPx, (mesh) => mesh === this.surface.mesh && mesh.isEnabled());
    if (!hit.hit || !this.placed) return undefined;
    return faceAt(this.placed.source, hit.faceId, [hit.bu, hit.bv, 1 - hit.bu - hit.bv]);
  }

  /** Moves x, y, z triples of the file's frame as the part was moved. */
  private onBed(pointsMm?: Float32Array): Float32Array | undefined {
    if (!pointsMm || !this.placed) return undefined;
    const { source, pose, positionsMm } = this.placed;
    const rows = [0, 3, 6].map((row) => rotationOf(pose).slice(row));
    const shiftMm = rows.map((row, axis) => positionsMm[axis] - dot(row, source.positionsMm));
    return pointsMm.map((_, i) => dot(rows[i % 3], pointsMm.subarray(i - (i % 3))) + shiftMm[i % 3]);
  }

  private planeOf(face?: Face): Vector4 {
    if (!face || !this.placed) return Vector4.Zero();
    const { source, pose, positionsMm } = this.placed;
    const rotation = rotationOf(pose);
    const normal = [0, 3, 6].map((row) => dot(rotation.slice(row), face.normal)) as Vec3;
    // A turn and a shift keep the plane's distance from any one vertex.
    const beyondVertexMm = dot(face.normal, face.pointMm) - dot(face.normal, vertexOf(source.positionsMm, 0));
    return Vector4.FromVector3(new Vector3(...normal), dot(normal, positionsMm) + beyondVertexMm);
  }
}
