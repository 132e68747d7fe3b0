export interface FileObject {
  name: string;
  firstTriangle: number;
  /** From 1, in a project that has plates. Absent there for an object that lies beside them. */
  plate?: number;
  /** Only if it has negative volumes: the triangles of each of those, and of each solid that they cut. */
  cut?: { solids: Uint32Array[]; negatives: Uint32Array[] };
}

/** A mesh as its file stores it: not welded, not repaired, and in the file's unit. */
export interface MeshFile {
  positions: Float32Array;
  triangles: Uint32Array;
  /** In file order. Each runs up to the first triangle of the next. */
  objects: FileObject[];
  /** Where the format declares a unit. */
  mmPerUnit?: number;
  /** Where a project puts its objects on plates. */
  plates?: number;
  warnings: string[];
}
