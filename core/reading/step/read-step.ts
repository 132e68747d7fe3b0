// The only module that touches Open CASCADE.
import type { OcctNode, OcctResult } from 'occt-import-js';
import { InputError } from '../../basics/errors.ts';
import { counted, printable } from '../../basics/phrases.ts';
import { narrowText } from '../../decoding/decode.ts';
import { joinMeshes } from '../meshes/join.ts';
import type { MeshFile } from '../meshes/mesh-file.ts';
import { checkStep } from './check-step.ts';

/** As a share of the model's mean side, so that neither its size nor its unit changes the count of triangles. */
const MESHING = {
  linearUnit: 'millimeter',
  linearDeflectionType: 'bounding_box_ratio',
  linearDeflection: 2e-4,
  angularDeflection: 0.3,
};
const LONGEST_CAUSE = 160;

async function tessellate(text: Uint8Array): Promise<Extract<OcctResult, { success: true }>> {
  let complaint: string | undefined;
  const listen = (line: string): void => void (complaint ??= /Line \d+:[^*]*/.exec(line)?.[0]);
  // An instance for each file: its memory never shrinks, and it is of no use after a crash.
  const occt = await (await import('occt-import-js')).default({ print: listen, printErr: listen });
  let result: OcctResult;
  try {
    result = occt.ReadStepFile(text, MESHING);
  } catch {
    throw new InputError('It is damaged, or too complex for the STEP reader. Export it from CAD as STL or 3MF.');
  }
  if (result.success) return result;
  const cause = complaint ? ` (${printable(complaint).slice(0, LONGEST_CAUSE)})` : '';
  throw new InputError(`It is damaged, or holds no shape that can be read${cause}.`);
}

/** For each mesh, the name of the nearest component round it that has one. */
function namesOf({ name, meshes, children }: OcctNode, outer = '', names: string[] = []): string[] {
  for (const mesh of meshes) names[mesh] = name || outer;
  for (const child of children) namesOf(child, name || outer, names);
  return names;
}

/** Each solid is one object, in millimetres and where its assembly puts it. */
export async function readStep(bytes: Uint8Array): Promise<MeshFile> {
  const text = narrowText(bytes);
  checkStep(text);
  const { root, meshes } = await tessellate(text);
  const { positionsMm, triangles } = joinMeshes(
    meshes.map(({ attributes, index }) => ({
      positionsMm: Float32Array.from(attributes.position.array),
      triangles: Uint32Array.from(index.array),
    })),
  );
  if (triangles.length === 0) {
    throw new InputError(
      'It holds no solid that can be read. If it is an assembly that refers to other files, export it as one file.',
    );
  }
  if (!positionsMm.every(Number.isFinite)) throw new InputError('It has a coordinate that is not a finite number.');
  const names = namesOf(root);
  let corners = 0;
  const objects = meshes.map(({ name, index }, i) => {
    const firstTriangle = corners / 3;
    corners += index.array.length;
    return { name: name || (names[i] ?? ''), firstTriangle };
  });
  const lost = meshes.flatMap((mesh) => mesh.brep_faces).filter(({ first, last }) => last < first).length;
  const warnings = lost > 0 ? [`${counted(lost, 'face')} could not be read. Check the shape before you print it.`] : [];
  return { positions: positionsMm, triangles, objects, warnings };
}
