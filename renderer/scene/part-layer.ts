import '@babylonjs/core/Culling/ray.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3, Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { cosSin, posedPositions, rotationOf, type Pose } from '../../core/orienting/pose.ts';
import type { Mesh, Vec3 } from '../../core/reading/part.ts';
import { faceAt, vertexOf, type Face } from './faces.ts';
import { boundsOf, dot, type Bounds } from './orbit.ts';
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
const fragmentSource = /* glsl */ `
  ${LIGHTING_GLSL}
  uniform vec3 body;
  uniform vec3 overhang;
  uniform vec3 down;
  uniform vec3 clear;
  uniform vec4 downPlane;
  uniform vec4 clearPlane;
  uniform vec3 cameraPosition;
  uniform float overhangSine;
  varying vec3 atMm;
  bool liesIn(vec4 plane, vec3 normal) {
    return dot(normal, plane.xyz) > 0.99 && abs(dot(atMm, plane.xyz) - plane.w) < 0.05;
  }
  void main() {
    vec3 normal = normalize(cross(dFdx(atMm), dFdy(atMm)));
    normal *= sign(dot(normal, cameraPosition - atMm));
    vec3 colour = -normal.z > overhangSine + 0.005 && atMm.z > 0.05 ? overhang : body;
    if (liesIn(clearPlane, normal)) colour = clear;
    if (liesIn(downPlane, normal)) colour = down;
    gl_FragColor = vec4(lit(colour, normal), 1.0);
  }`;

/** The part in a pose, with its overhangs and chosen faces marked. */
export class PartLayer {
  private readonly drawn;
  private placed?: { source: Mesh; pose: Pose; positionsMm: Float32Array };

  constructor(private readonly scene: Scene) {
    this.drawn = shaderMesh(scene, { vertexSource, fragmentSource });
    this.drawn.mesh.setEnabled(false);
    for (const [name, colour] of Object.entries(PART_COLOURS)) {
      this.drawn.material.setColor3(name, Color3.FromHexString(colour));
    }
  }

  place(source: Mesh, pose: Pose, centreMm: [x: number, y: number]): Bounds | undefined {
    const positionsMm = new Float32Array(posedPositions(source.positionsMm, pose));
    for (let i = 0; i < positionsMm.length; i += 3) {
      positionsMm[i] += centreMm[0];
      positionsMm[i + 1] += centreMm[1];
    }
    this.drawn.mesh.setVerticesData('position', positionsMm);
    if (source !== this.placed?.source) this.drawn.mesh.setIndices(source.triangles);
    this.placed = { source, pose, positionsMm };
    return boundsOf(positionsMm);
  }

  setVisible(visible: boolean): void {
    this.drawn.mesh.setEnabled(visible && this.placed !== undefined);
  }

  mark({ overhangDeg, down, clear }: PartMarks): void {
    this.drawn.material.setFloat('overhangSine', cosSin(overhangDeg)[1]);
    this.drawn.material.setVector4('downPlane', this.planeOf(down));
    this.drawn.material.setVector4('clearPlane', this.planeOf(clear));
  }

  pick(xPx: number, yPx: number): Face | undefined {
    const hit = this.scene.pick(xPx, yPx, (mesh) => mesh === this.drawn.mesh && mesh.isEnabled());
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
