// Several objects on one or more plates. Plain data, so that it can cross threads and be stored.
import { InputError } from '../basics/errors.ts';
import { LIMITS } from '../basics/limits.ts';
import { grouped } from '../basics/phrases.ts';
import type { Preset, SettingsInput } from './job.ts';
import type { Part, ReadOptions, Vec3 } from './part.ts';
import { poseOfRotation, rotationOf, type Matrix3, type Pose } from './pose.ts';
import { mirroredPart, mirroredVector, scaledPart, scaledVector } from './reshape.ts';
import type { SearchOptions, VariantSpec } from './variant.ts';

/** What the user said of an object's faces and strength. */
export interface Marks {
  /** A point on each face that must look good. */
  fineFacesMm?: Vec3[];
  /** A point on the face that support must not touch. */
  faceClearMm?: Vec3;
  /** The outward normal of the face that must lie on the bed. */
  faceDown?: Vec3;
  /** The direction in which the load runs. */
  load?: Vec3;
}

/** Its part is scaled, mirrored, posed and placed, in that order. Marks are in the part's frame, before all four. */
export interface PlateObject extends Marks {
  /** An index into `Layout.parts`. Copies share one. */
  part: number;
  name: string;
  scalePercent: number;
  /** In the part's own X. */
  mirrored: boolean;
  pose: Pose;
  /** A search must keep the pose. */
  poseLocked: boolean;
  /** The rest of its variant, once a search or the user has chosen one. */
  build?: Omit<VariantSpec, keyof Pose>;
  /** In machine coordinates, as `placedPositions` takes it. Absent until the object is arranged or placed. */
  positionMm?: [x: number, y: number];
  /** Arranging must keep its plate, its position and its turn about Z. */
  placedByHand: boolean;
  /** From 1. */
  plate: number;
}

export interface Layout {
  parts: Part[];
  objects: PlateObject[];
}

export interface ProjectSettings {
  printerId: string;
  materialId: string;
  preset: Preset;
  settings: SettingsInput;
  /** Choices that hold for every object. */
  search: Partial<Omit<SearchOptions, 'preset' | keyof Marks>>;
}

export type Project = Layout & ProjectSettings;

export interface PartsOptions extends ReadOptions {
  /** Every object is a part of its own, even if it touches another. */
  apart?: boolean;
}

export interface OpenedLayout extends Layout {
  /** About the file. Each part has its own too. */
  warnings: string[];
  /** Only if the file is a project of ours. */
  project?: ProjectSettings;
}

/** A shape where it is printed. */
export interface PlacedPart {
  /** Already scaled and mirrored: see `shapeOf`. */
  part: Pick<Part, 'name' | 'mesh'>;
  pose: Pose;
  positionMm: [x: number, y: number];
}

export function checkObjectCount(objects: number): void {
  if (objects <= LIMITS.plateObjects) return;
  throw new InputError(`That makes ${grouped(objects)} objects; the limit is ${grouped(LIMITS.plateObjects)}.`);
}

/** As its file has it, on the first plate. */
export function newObject(part: number, name: string): PlateObject {
  const pose = { rx: 0, ry: 0, rz: 0 };
  return { part, name, scalePercent: 100, mirrored: false, pose, poseLocked: false, placedByHand: false, plate: 1 };
}

/** One layout of several, such as those of several files. */
export function joinLayouts(layouts: Layout[]): Layout {
  const joined: Layout = { parts: [], objects: [] };
  for (const { parts, objects } of layouts) {
    joined.objects.push(...objects.map((object) => ({ ...object, part: object.part + joined.parts.length })));
    joined.parts.push(...parts);
  }
  checkObjectCount(joined.objects.length);
  return joined;
}

/** The object's marks in the frame of `shapeOf`. */
export function marksOf({ scalePercent, mirrored, fineFacesMm, faceClearMm, faceDown, load }: PlateObject): Marks {
  const direction = (vector: Vec3): Vec3 => (mirrored ? mirroredVector(vector) : vector);
  const point = (pointMm: Vec3): Vec3 => direction(scaledVector(pointMm, scalePercent));
  return {
    fineFacesMm: fineFacesMm?.map(point),
    faceClearMm: faceClearMm && point(faceClearMm),
    faceDown: faceDown && direction(faceDown),
    load: load && direction(load),
  };
}

/** The part to search and slice for an object: scaled, mirrored, and with the object's name and marked faces. */
export function shapeOf({ parts }: Pick<Layout, 'parts'>, object: PlateObject): Part {
  const part = parts[object.part];
  const marked = { ...part, name: object.name, fineFacesMm: object.fineFacesMm ?? part.fineFacesMm };
  const scaled = scaledPart(marked, object.scalePercent);
  return object.mirrored ? mirroredPart(scaled) : scaled;
}

/** The same for objects that one search serves. */
export function copyKey(object: PlateObject): string {
  const { part, scalePercent, mirrored, poseLocked, pose } = object;
  return JSON.stringify([part, scalePercent, mirrored, marksOf(object), poseLocked && [pose.rx, pose.ry]]);
}

/** The object's mirror image along an axis of the bed: 0 for X, 1 for Y or 2 for Z. */
export function mirroredObject(object: PlateObject, axis: 0 | 1 | 2): PlateObject {
  // Reversing a row mirrors on the bed, and reversing the first column undoes the part's own mirror.
  const rotation = rotationOf(object.pose).map((value, i) =>
    (Math.floor(i / 3) === axis) === (i % 3 === 0) ? value : 0 - value,
  );
  return { ...object, mirrored: !object.mirrored, pose: poseOfRotation(rotation as Matrix3) };
}
