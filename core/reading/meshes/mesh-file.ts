/** A mesh as its file stores it: not welded, not repaired, and in the file's unit. */
export interface MeshFile {
  positions: Float32Array;
  triangles: Uint32Array;
  /** In file order. Each runs up to the first triangle of the next. */
  objects: { name: string; firstTriangle: number }[];
  /** Where the format declares a unit. */
  mmPerUnit?: number;
  warnings: string[];
}
