import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Vector2 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { bedCentreMm } from '../../core/data/bed.ts';
import type { Bed } from '../../core/data/printer.ts';
import { shaderMesh } from './shader-mesh.ts';

/** Any more are not drawn, but parts still keep clear of them. */
const MAX_EXCLUDED = 16;

const vertexSource = /* glsl */ `
  attribute vec3 position;
  uniform mat4 viewProjection;
  uniform vec2 centreMm;
  uniform vec2 halfMm;
  varying vec2 atMm;
  void main() {
    atMm = centreMm + position.xy * halfMm;
    gl_Position = viewProjection * vec4(atMm, 0.0, 1.0);
  }`;

const fragmentSource = /* glsl */ `
  uniform vec2 centreMm;
  uniform vec2 halfMm;
  uniform float isRound;
  uniform vec4 excludedMm[${MAX_EXCLUDED}];
  uniform int excludedCount;
  uniform vec3 plate;
  uniform vec3 grid;
  uniform vec3 backdrop;
  uniform vec3 cameraPosition;
  varying vec2 atMm;
  const vec3 EXCLUDED = vec3(0.8, 0.3, 0.3);
  float ruled(float pitchMm) {
    vec2 pixels = abs(fract(atMm / pitchMm - 0.5) - 0.5) * pitchMm / fwidth(atMm);
    return 1.0 - min(min(pixels.x, pixels.y), 1.0);
  }
  void main() {
    vec2 spareMm = halfMm - abs(atMm - centreMm);
    float insideMm = isRound > 0.5 ? halfMm.x - distance(atMm, centreMm) : min(spareMm.x, spareMm.y);
    float ink = max(max(0.4 * ruled(10.0), ruled(50.0)), 1.0 - smoothstep(1.0, 2.0, insideMm / fwidth(insideMm)));
    float excludedByMm = -1e3;
    for (int i = 0; i < excludedCount; i++) {
      vec2 withinMm = min(atMm - excludedMm[i].xy, excludedMm[i].zw - atMm);
      excludedByMm = max(excludedByMm, min(withinMm.x, withinMm.y));
    }
    float stripe = (atMm.x + atMm.y) / 5.0;
    float hatch = smoothstep(-1.0, 1.0, (abs(fract(stripe) - 0.5) - 0.25) / fwidth(stripe));
    vec3 surface = mix(plate, grid, ink);
    if (excludedByMm > 0.0) surface = mix(plate, EXCLUDED, 0.2 + 0.4 * hatch);
    if (insideMm < 0.0) discard;
    gl_FragColor = vec4(cameraPosition.z < 0.0 ? mix(backdrop, grid, 0.6 * ink) : surface, 1.0);
  }`;

export type BedColours = Record<'plate' | 'grid' | 'backdrop', string>;

/** Drawn first and without depth, so that it never hides the underside of the part. */
export function createBedLayer(scene: Scene): (bed: Bed, colours: BedColours) => void {
  const { mesh, material } = shaderMesh(scene, { vertexSource, fragmentSource });
  mesh.setVerticesData('position', [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0]);
  mesh.setIndices([0, 1, 2, 0, 2, 3]);
  material.disableDepthWrite = true;
  return (bed, colours) => {
    material.setVector2('centreMm', new Vector2(...bedCentreMm(bed)));
    material.setVector2('halfMm', new Vector2(bed.x / 2, bed.y / 2));
    material.setFloat('isRound', Number(bed.shape === 'round'));
    const excluded = bed.excludedMm?.slice(0, MAX_EXCLUDED) ?? [];
    material.setInt('excludedCount', excluded.length);
    if (excluded.length > 0) material.setArray4('excludedMm', excluded.flat());
    for (const [name, colour] of Object.entries(colours)) material.setColor3(name, Color3.FromHexString(colour));
  };
}
