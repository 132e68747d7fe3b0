import '@babylonjs/core/Culling/ray.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { Material } from '@babylonjs/core/Materials/material.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Matrix, Vector3, Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import type { Geometry } from '@babylonjs/core/Meshes/geometry.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Vec3 } from '../../core/data/part.ts';
import { cosSin, rotated } from '../../core/data/pose.ts';
import type { SurfaceMarks } from '../../core/data/variant.ts';
import { faceAt, MAX_FINE_FACES, type Face } from './faces.ts';
import { loadArrow } from './load-arrow.ts';
import { dot } from './orbit.ts';
import { PART_COLOURS, STEP_BAND_MM, STEP_COLOURS } from './palette.ts';
import { PartOverlays } from './part-overlays.ts';
import { LIGHTING_GLSL, shaderMesh } from './shader-mesh.ts';
import { motionOf, type Standing } from './standing.ts';

export interface PartMarks {
  /** Of all that is not marked. */
  colour: string;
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
  uniform mat4 world;
  uniform mat4 viewProjection;
  varying vec3 atMm;
  void main() {
    atMm = (world * vec4(position, 1.0)).xyz;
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

/** One object where it stands, with its overhangs or its stair-steps, and its chosen faces. */
export class PartLayer {
  private readonly surface;
  private readonly shadow;
  private readonly thicknesses;
  private readonly overlays;
  private placed?: Standing & ReturnType<typeof motionOf>;

  constructor(private readonly scene: Scene) {
    this.surface = shaderMesh(scene, { vertexSource: vertexSource('atMm'), fragmentSource: SURFACE_GLSL });
    this.shadow = shaderMesh(scene, { vertexSource: vertexSource('atMm.xy, 0.0'), fragmentSource: SHADOW_GLSL });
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

  /** `geometry` holds the mesh, and copies share it. */
  place(standing: Standing, geometry: Geometry): void {
    const { rotation, shiftMm } = (this.placed = { ...standing, ...motionOf(standing) });
    const columns = [0, 1, 2].flatMap((axis) => [rotation[axis], rotation[3 + axis], rotation[6 + axis], 0]);
    for (const { mesh } of [this.surface, this.shadow]) {
      // Babylon would go on drawing only as many triangles as the last geometry had.
      if (mesh.geometry !== geometry) mesh.releaseSubMeshes();
      geometry.applyToMesh(mesh);
      mesh.freezeWorldMatrix(Matrix.FromArray([...columns, ...shiftMm, 1]));
      mesh.getBoundingInfo().update(mesh.getWorldMatrix());
    }
  }

  dispose(): void {
    for (const { mesh } of [this.surface, this.shadow]) mesh.dispose(false, true);
    this.overlays.dispose();
  }

  setVisible(visible: boolean): void {
    for (const { mesh } of [this.surface, this.shadow]) mesh.setEnabled(visible && this.placed !== undefined);
    this.overlays.setVisible(visible);
  }

  mark({ colour, overhangDeg, down, fine = [], load, surface, stepsOf }: PartMarks): void {
    const { material } = this.surface;
    material.setColor3('body', Color3.FromHexString(colour));
    for (const each of [material, this.shadow.material])
      each.setFloat('overhangSine', stepsOf ? 1 : cosSin(overhangDeg)[1]);
    material.setVector4('downPlane', this.planeOf(down)).setInt('fineCount', fine.length);
    const planes = Array.from({ length: MAX_FINE_FACES }, (_, index) => this.planeOf(fine[index]).asArray());
    material.setArray4('finePlanes', planes.flat());
    this.overlays.set('support', this.onBed(surface?.supportMm));
    this.overlays.set('sag', this.onBed(surface?.sagMm));
    this.overlays.set('load', load && this.placed && this.onBed(loadArrow(this.placed.mesh, load)));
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

  pick(xPx: number, yPx: number): { face: Face; distanceMm: number; heightMm: number } | undefined {
    const hit = this.scene.pick(xPx, yPx, (mesh) => mesh === this.surface.mesh && mesh.isEnabled());
    if (!hit.pickedPoint || !this.placed) return undefined;
    const face = faceAt(this.placed.mesh, hit.faceId, [hit.bu, hit.bv, 1 - hit.bu - hit.bv]);
    return { face, distanceMm: hit.distance, heightMm: hit.pickedPoint.z };
  }

  /** Moves x, y, z triples of the file's frame as the part was moved. */
  onBed(pointsMm?: Float32Array): Float32Array | undefined {
    if (!pointsMm || !this.placed) return undefined;
    const { rotation: m, shiftMm } = this.placed;
    return pointsMm.map((_, i) => {
      const axis = i % 3;
      const [row, at] = [3 * axis, i - axis];
      return m[row] * pointsMm[at] + m[row + 1] * pointsMm[at + 1] + m[row + 2] * pointsMm[at + 2] + shiftMm[axis];
    });
  }

  private planeOf(face?: Face): Vector4 {
    if (!face || !this.placed) return Vector4.Zero();
    const normal = rotated(this.placed.rotation, face.normal);
    const offsetMm = dot(face.normal, face.pointMm) + dot(normal, this.placed.shiftMm);
    return Vector4.FromVector3(new Vector3(...normal), offsetMm);
  }
}
