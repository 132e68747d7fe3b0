import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';

export interface Shaders {
  vertexSource: string;
  fragmentSource: string;
}

/** A light above and to the left of the camera, and a little sky, so that no face is ever black. */
export const LIGHTING_GLSL = /* glsl */ `
  uniform mat4 view;
  vec3 lit(vec3 colour, vec3 normal) {
    vec3 seen = mat3(view) * normal;
    float key = max(dot(seen, vec3(-0.42, 0.56, 0.71)), 0.0);
    return colour * (0.47 + 0.42 * key + 0.14 * abs(seen.z) + 0.1 * normal.z) + 0.07 * pow(key, 16.0);
  }`;

export function shaderMesh(scene: Scene, shaders: Shaders): { mesh: Mesh; material: ShaderMaterial } {
  const declared = [...(shaders.vertexSource + shaders.fragmentSource).matchAll(/uniform (?:highp )?(\w+) (\w+)/g)];
  const names = (samplers: boolean): string[] =>
    declared.filter(([, type]) => (type === 'sampler2D') === samplers).map(([, , name]) => name);
  const material = new ShaderMaterial('', scene, shaders, {
    attributes: ['position'],
    uniforms: [...new Set(names(false))],
    samplers: names(true),
  });
  material.backFaceCulling = false;
  const mesh = new Mesh('', scene);
  mesh.material = material;
  // The shaders place the vertices, so Babylon's bounds would cull wrongly.
  mesh.alwaysSelectAsActiveMesh = true;
  mesh.isPickable = false;
  return { mesh, material };
}
