import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { OVERLAY_COLOURS } from './palette.ts';
import { LIGHTING_GLSL, shaderMesh } from './shader-mesh.ts';

type Overlay = keyof typeof OVERLAY_COLOURS;

// Marks lie up to a layer inside the part, so they are drawn as if a little nearer.
const vertexSource = /* glsl */ `
  attribute vec3 position;
  uniform mat4 viewProjection;
  uniform vec3 cameraPosition;
  varying vec3 atMm;
  void main() {
    atMm = position;
    gl_Position = viewProjection * vec4(position + 0.7 * normalize(cameraPosition - position), 1.0);
  }`;

const fragmentSource = /* glsl */ `
  ${LIGHTING_GLSL}
  uniform vec3 colour;
  varying vec3 atMm;
  void main() {
    gl_FragColor = vec4(mix(lit(colour, normalize(cross(dFdx(atMm), dFdy(atMm)))), colour, 0.7), 1.0);
  }`;

/** Triangles in one colour each, drawn on and round the part. */
export class PartOverlays {
  private readonly drawn = new Map<Overlay, ReturnType<typeof shaderMesh>>();
  private readonly filled = new Set<Overlay>();

  constructor(private readonly scene: Scene) {}

  /** x, y, z of each corner, on the bed. A mesh is made only once it is needed. */
  set(name: Overlay, cornersMm: Float32Array | undefined): void {
    if (!cornersMm?.length) return void this.filled.delete(name);
    const drawn = this.drawn.get(name) ?? shaderMesh(this.scene, { vertexSource, fragmentSource });
    drawn.material.setColor3('colour', Color3.FromHexString(OVERLAY_COLOURS[name]));
    drawn.mesh.setVerticesData('position', cornersMm);
    drawn.mesh.setIndices(new Uint32Array(cornersMm.length / 3).map((_, corner) => corner));
    this.drawn.set(name, drawn);
    this.filled.add(name);
  }

  dispose(): void {
    for (const { mesh } of this.drawn.values()) mesh.dispose(false, true);
  }

  setVisible(visible: boolean): void {
    for (const [name, { mesh }] of this.drawn) mesh.setEnabled(visible && this.filled.has(name));
  }
}
