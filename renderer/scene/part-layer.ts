import '@babylonjs/core/Culling/ray.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { Material } from '@babylonjs/core/Materials/material.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3, Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Mesh, Vec3 } from '../../core/data/part.ts';
import { cosSin, posedPositions, rotationOf, type Pose } from '../../core/data/pose.ts';
import { faceAt, vertexOf, type Face } from './faces.ts';
import { dot } from './orbit.ts';
import { PART_COLOURS } from './palette.ts';
import { LIGHTING_GLSL, shaderMesh } from './shader-mesh.ts';

export interface PartMarks {
  overhangDeg: number;
  down?: Face;
  clear?: Face;
}

const vertexSource = /* glsl */ `
  attribute vec3 position;
  uniform mat4 viewProjection;
  varying vec3 atMm;
  void main() {
    atMm = position;
    gl_Position = viewProjection * vec4(position, 1.0);
  }`;

// Normals come from screen derivatives, so that the welded mesh can be drawn flat-shaded as it is.
const MARKING_GLSL = /* glsl */ `
  uniform vec3 body;
  uniform vec3 overhang;
  uniform vec3 down;
  uniform vec3 clear;
  uniform vec4 downPlane;
  uniform vec4 clearPlane;
  uniform vec3 cameraPosition;
  uniform float overhangSine;
  varying vec3 atMm;
  vec3 normalTowardsEye() {
    vec3 normal = normalize(cross(dFdx(atMm), dFdy(atMm)));
    return normal * sign(dot(normal, cameraPosition - atMm));
  }
  bool liesIn(vec4 plane, vec3 normal) {
    return dot(normal, plane.xyz) > 0.99 && abs(dot(atMm, plane.xyz) - plane.w) < 0.05;
  }
  vec3 colourOf(vec3 normal) {
    if (liesIn(downPlane, normal)) return down;
    if (liesIn(clearPlane, normal)) return clear;
    return -normal.z > overhangSine + 0.005 && atMm.z > 0.05 ? overhang : body;
  }`;

const SURFACE_GLSL = /* glsl */ `
  ${LIGHTING_GLSL}
  ${MARKING_GLSL}
  void main() {
    vec3 normal = normalTowardsEye();
    vec3 colour = colourOf(normal);
    gl_FragColor = vec4(mix(lit(colour, normal), colour, colour == body ? 0.0 : 0.45), 1.0);
  }`;

// Overhangs face away from a camera above the bed, so marked faces at the back show through as hatching.
const HATCHING_GLSL = /* glsl */ `
  ${MARKING_GLSL}
  void main() {
    vec3 colour = colourOf(-normalTowardsEye());
    if (colour == body) discard;
    gl_FragColor = vec4(colour, mod(gl_FragCoord.x + gl_FragCoord.y, 7.0) < 2.0 ? 0.9 : 0.2);
  }`;

/** The part in a pose, with its overhangs and chosen faces marked. */
export class PartLayer {
  private readonly surface;
  private readonly hatching;
  private placed?: { source: Mesh; pose: Pose; positionsMm: Float32Array };

  constructor(private readonly scene: Scene) {
    this.surface = shaderMesh(scene, { vertexSource, fragmentSource: SURFACE_GLSL });
    this.hatching = shaderMesh(scene, { vertexSource, fragmentSource: HATCHING_GLSL });
    Object.assign(this.hatching.material, {
      depthFunction: Constants.ALWAYS,
      backFaceCulling: true,
      sideOrientation: Material.ClockWiseSideOrientation,
    });
    this.hatching.material.options.needAlphaBlending = true;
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
    this.surface.mesh.geometry?.applyToMesh(this.hatching.mesh);
    this.placed = { source, pose, positionsMm };
    return positionsMm;
  }

  setVisible(visible: boolean): void {
    for (const { mesh } of [this.surface, this.hatching]) mesh.setEnabled(visible && this.placed !== undefined);
  }

  mark({ overhangDeg, down, clear }: PartMarks): void {
    for (const { material } of [this.surface, this.hatching]) {
      for (const [name, colour] of Object.entries(PART_COLOURS)) material.setColor3(name, Color3.FromHexString(colour));
      material.setFloat('overhangSine', cosSin(overhangDeg)[1]);
      material.setVector4('downPlane', this.planeOf(down)).setVector4('clearPlane', this.planeOf(clear));
    }
  }

  pick(xPx: number, yPx: number): Face | undefined {
    const hit = this.scene.pick(xPx, yPx, (mesh) => mesh === this.surface.mesh && mesh.isEnabled());
    if (!hit.hit || !this.placed) return undefined;
    return faceAt(this.placed.source, hit.faceId, [hit.bu, hit.bv, 1 - hit.bu - hit.bv]);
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
