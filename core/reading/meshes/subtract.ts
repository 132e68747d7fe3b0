// The only module that touches Manifold. Its WASM objects need a manual delete(), so none leaves this file.
import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import type { Mesh } from '../../data/part.ts';

/** Takes closed meshes. Undefined if the cut could not be made. */
export type Subtract = (solids: Mesh[], negatives: Mesh[]) => Mesh | undefined;

function subtract(library: ManifoldToplevel, solids: Mesh[], negatives: Mesh[]): Mesh | undefined {
  const made: Manifold[] = [];
  const kept = (solid: Manifold): Manifold => made[made.push(solid) - 1];
  const shellsOf = ({ positionsMm, triangles }: Mesh): Manifold[] => {
    const mesh = new library.Mesh({ numProp: 3, vertProperties: positionsMm, triVerts: triangles });
    const whole = kept(new library.Manifold(mesh));
    const shells = whole.decompose().map(kept);
    // Shells may overlap, and must then be united; but a void means nothing without the shell round it.
    return shells.every((shell) => shell.volume() > 0) ? shells : [whole];
  };
  try {
    const [solid, negative] = [solids, negatives].map((meshes) =>
      kept(library.Manifold.union(meshes.flatMap(shellsOf))),
    );
    const { vertProperties, triVerts } = kept(solid.subtract(negative)).getMesh();
    return { positionsMm: vertProperties, triangles: triVerts };
  } catch {
    return undefined;
  } finally {
    for (const solid of made) solid.delete();
  }
}

export async function loadSubtract(): Promise<Subtract> {
  const library = await (await import('manifold-3d')).default();
  library.setup();
  return (solids, negatives) => subtract(library, solids, negatives);
}
