// The package ships no types. These are the parts of it that we use.
declare module 'occt-import-js' {
  export interface OcctNode {
    name: string;
    meshes: number[];
    children: OcctNode[];
  }

  export interface OcctMesh {
    name: string;
    /** Ranges of triangles. */
    brep_faces: { first: number; last: number }[];
    attributes: { position: { array: number[] } };
    index: { array: number[] };
  }

  export type OcctResult = { success: false } | { success: true; root: OcctNode; meshes: OcctMesh[] };

  export default function createOcct(streams: Record<'print' | 'printErr', (line: string) => void>): Promise<{
    ReadStepFile(content: Uint8Array, parameters: Record<string, string | number>): OcctResult;
  }>;
}
