// What the user can do to objects by hand. Each gives a new value, so that undoing is going back to the old one.
import type { Vec3 } from '../../core/data/part.ts';
import { specOfObject, turnedTo } from '../../core/data/plate-result.ts';
import { checkObjectCount, mirroredObject, type PlateObject } from '../../core/data/plate.ts';
import { poseOfRotation, rotated, rotationOf, type Matrix3, type Pose } from '../../core/data/pose.ts';
import { cross, dot } from '../../core/data/vectors.ts';
import type { PointMm } from '../scene/standing.ts';

interface Objects<Part = unknown> {
  parts: Part[];
  objects: PlateObject[];
}

/** Far off any bed, and well within what a project can store. */
export const FURTHEST_MM = 5000;

const DOWN: Vec3 = [0, 0, -1];
/** A stored vertex's rounding blurs a normal by less than this. */
const NOISE = 2e-5;

/** From 0 up to 360. */
function tidyDegrees(degrees: number): number {
  const whole = Math.round(degrees);
  return Number(((((Math.abs(degrees - whole) < 0.002 ? whole : degrees) % 360) + 360) % 360).toFixed(5));
}

function tidyPose({ rx, ry, rz }: Pose): Pose {
  return { rx: tidyDegrees(rx), ry: tidyDegrees(ry), rz: tidyDegrees(rz) };
}

export function movedTo(object: PlateObject, positionMm: PointMm): PlateObject {
  return { ...object, positionMm, placedByHand: true };
}

/** A tilt that the user chose is locked, and a turn about Z is kept by arranging. */
export function withAngle(object: PlateObject, angle: keyof Pose, degrees: number): PlateObject {
  const pose = tidyPose({ ...object.pose, [angle]: degrees });
  if (angle !== 'rz') return { ...object, pose, poseLocked: true };
  const build = object.build && { ...object.build, slope: turnedTo(specOfObject(object), pose.rz).slope };
  return { ...object, pose, build, placedByHand: true };
}

/** By the shortest turn. `normal` is in the frame of the object's shape. */
export function laidOn(object: PlateObject, normal: Vec3): PlateObject {
  const rotation = rotationOf(object.pose);
  const facing = rotated(rotation, normal);
  const [axis, cos] = [cross(facing, DOWN), dot(facing, DOWN)];
  const turn = ([x, y, z]: Vec3): Vec3 => {
    if (cos < 0 && Math.hypot(...axis) < NOISE) return [x, -y, -z];
    // Rodrigues' formula, with the sine in the length of the axis.
    const [aside, along] = [cross(axis, [x, y, z]), (dot(axis, [x, y, z]) * (1 - cos)) / (dot(axis, axis) || 1)];
    return [x, y, z].map((value, i) => value * cos + aside[i] + axis[i] * along) as Vec3;
  };
  const columns = [0, 1, 2].map((column) => turn([rotation[column], rotation[3 + column], rotation[6 + column]]));
  const turned = rotation.map((_, i) => columns[i % 3][Math.floor(i / 3)]);
  const pose = poseOfRotation(turned.map((value) => (Math.abs(value) < NOISE ? 0 : value)) as Matrix3);
  return { ...object, pose: tidyPose(pose), poseLocked: true };
}

export function mirroredAlong(object: PlateObject, axis: 0 | 1 | 2): PlateObject {
  const mirrored = mirroredObject(object, axis);
  return { ...mirrored, pose: tidyPose(mirrored.pose) };
}

/** It is given a free place on that plate. */
export function unseated({ positionMm, ...object }: PlateObject, plate = object.plate): PlateObject {
  return { ...object, plate, placedByHand: false };
}

/** Parts that no object uses go too. An object left alone returns to the middle, unless it was placed by hand. */
export function withObjects<T extends Objects>(layout: T, kept: PlateObject[]): T {
  const used = [...new Set(kept.map(({ part }) => part))].sort((a, b) => a - b);
  const objects = kept.map((object) => ({ ...object, part: used.indexOf(object.part) }));
  if (objects.length === 1)
    objects[0] = objects[0].placedByHand ? { ...objects[0], plate: 1 } : unseated(objects[0], 1);
  return { ...layout, parts: used.map((part) => layout.parts[part]), objects };
}

/** The objects of the same part, this one included. */
export function copiesOf(objects: PlateObject[], index: number): number[] {
  return [...objects.keys()].filter((other) => objects[other].part === objects[index].part);
}

/** New copies are like this object. The latest are the first to go, and it never does. */
export function withCopies<T extends Objects>(layout: T, index: number, count: number): T {
  const { objects } = layout;
  const others = copiesOf(objects, index).filter((other) => other !== index);
  checkObjectCount(objects.length - others.length - 1 + count);
  const surplus = new Set(others.slice(count - 1));
  const added = Array.from({ length: count - 1 - others.length }, () => unseated(objects[index]));
  return withObjects(layout, [...objects.filter((_, other) => !surplus.has(other)), ...added]);
}

/** Objects of one name are numbered. */
export function labelsOf(objects: PlateObject[]): string[] {
  const seen = new Map<string, number>();
  const numbers = objects.map(({ name }) => seen.set(name, (seen.get(name) ?? 0) + 1).get(name));
  return objects.map(({ name }, index) => (seen.get(name)! > 1 ? `${name} (${numbers[index]})` : name));
}

export function platesOf(objects: PlateObject[]): number[] {
  return [...new Set(objects.map(({ plate }) => plate))].sort((a, b) => a - b);
}
