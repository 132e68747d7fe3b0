import type { Unit } from './units.ts';

export type Vec3 = [x: number, y: number, z: number];

/** Welded triangles, wound anticlockwise seen from outside. */
export interface Mesh {
  /** x, y, z of each vertex, in the file's own frame. */
  positionsMm: Float32Array;
  /** Three vertex indices to a triangle. */
  triangles: Uint32Array;
}

/** One thing to print. Plain data, so that it can cross threads. */
export interface Part {
  name: string;
  /** For a contour file, the solid rebuilt from its layers: a stack of prisms whose lowest face is at z = 0. */
  mesh: Mesh;
  /** Contour files only: the top of each of the file's own layers, rising from z = 0. */
  layerTopsMm?: number[];
  /** A point on each face that must look good, in the file's frame. */
  fineFacesMm?: Vec3[];
  sizeMm: Vec3;
  volumeMm3: number;
  /** What was repaired, dropped or looks wrong, in plain sentences. */
  warnings: string[];
}

/** A part, with what its file lets the user choose. */
export interface LoadedPart extends Part {
  /** The name of every object in the file, or on the chosen plate, whichever was read. */
  objects: string[];
  /** Only for a project with several plates: how many. */
  plates?: number;
  /** Meshes only: as stored, with polygons split and instances placed, before any repair. */
  storedTriangles?: number;
  /** Set when no unit was chosen and the size suggests this one. */
  suggestedUnits?: Unit;
}

export interface ReadOptions {
  /** What the file's numbers mean. Millimetres by default, or the unit that a 3MF declares. */
  units?: Unit;
  /** An index into `objects`, from 0. By default all objects are taken together. */
  object?: number;
  /** From 1. By default, the first plate that holds anything. */
  plate?: number;
  /** Applied after the unit. 100 by default. */
  scalePercent?: number;
}
