// Writes our own project. Other slicers see each part's mesh, and build items that scale, mirror, pose and place it.
import { arrange } from '../arranging/arrange.ts';
import { InputError } from '../basics/errors.ts';
import { counted } from '../basics/phrases.ts';
import { bedCentreMm } from '../data/bed.ts';
import type { Vec3 } from '../data/part.ts';
import { checkObjectCount, copyKey, shapeOf, type PlateObject, type Project } from '../data/plate.ts';
import { placedPositions, rotated, rotationOf } from '../data/pose.ts';
import type { Bed } from '../data/printer.ts';
import { minus, vertexOf } from '../data/vectors.ts';
import { convexHull } from '../geometry/hull.ts';
import { UM_PER_MM, wholeUm, type Region } from '../geometry/region.ts';
import { describeFaults } from '../profiles/schema-faults.ts';
import { PROJECT_VERSION, projectSchema } from '../reading/three-mf/project-file.ts';
import { PROJECT_PATH } from '../reading/three-mf/project-path.ts';
import { ORCA_OBJECT_SETTINGS } from '../reading/three-mf/slicer-project.ts';
import type { Transform } from '../reading/three-mf/transform.ts';
import { package3mf } from './package-3mf.ts';
import { checkPlateSize } from './plate-size.ts';
import { element, metadata, orcaObject, xmlFile } from './slicer-settings.ts';

type Point = [x: number, y: number];

const GAP_MM = 6;
/** OrcaSlicer and Bambu Studio set plates out in a square, this many beds apart. */
const PLATE_PITCH = 1.2;

/** Where other slicers show each object on its bed. One with no position gets a free place, if there is one. */
function positionsOf(project: Project, bed: Bed): Point[] {
  const { objects } = project;
  const hulls = new Map<string, Region>();
  const hullOf = (object: PlateObject): Region => {
    const key = copyKey({ ...object, poseLocked: true });
    const posedMm = (): Float64Array =>
      placedPositions(shapeOf(project, object).mesh.positionsMm, { ...object.pose, rz: 0 });
    const hull = hulls.get(key) ?? [Int32Array.from(convexHull(posedMm(), 3), (mm) => wholeUm(mm * UM_PER_MM))];
    hulls.set(key, hull);
    return hull;
  };
  const positionsMm = objects.map(({ positionMm }) => positionMm ?? bedCentreMm(bed));
  for (const plate of new Set(objects.filter(({ positionMm }) => !positionMm).map(({ plate }) => plate))) {
    const indices = [...objects.keys()].filter((i) => objects[i].plate === plate);
    const items = indices.map((i) => {
      const { pose, positionMm } = objects[i];
      const fixed = positionMm && { plate: 1, rz: pose.rz, shiftMm: positionMm };
      return { outline: hullOf(objects[i]), turnsDeg: [pose.rz], gapMm: GAP_MM, fixed };
    });
    arrange(items, bed).spots.forEach((spot, k) => {
      if (spot?.plate === 1) positionsMm[indices[k]] = spot.shiftMm;
    });
  }
  return positionsMm;
}

function transformOf(project: Project, object: PlateObject, atMm: Point): Transform {
  const { positionsMm } = shapeOf(project, object).mesh;
  const rotation = rotationOf(object.pose);
  const factor = object.scalePercent / 100;
  const axes: Vec3[] = [
    [object.mirrored ? -factor : factor, 0, 0],
    [0, factor, 0],
    [0, 0, factor],
  ];
  const placedMm = vertexOf(placedPositions(positionsMm, object.pose, atMm), 0);
  return [
    ...axes.flatMap((axis) => rotated(rotation, axis)),
    ...minus(placedMm, rotated(rotation, vertexOf(positionsMm, 0))),
  ];
}

function plateSettings({ parts, objects }: Project, plates: number[]): string {
  const instances = (plate: number): string[] =>
    objects.flatMap(({ part, plate: own }, i) => {
      const before = objects.slice(0, i).filter((earlier) => earlier.part === part).length;
      const keys = { object_id: String(part + 1), instance_id: String(before) };
      return own === plate ? element('model_instance', '', metadata(keys)) : [];
    });
  return xmlFile('config', [
    ...parts.flatMap(({ name }, i) => (objects.some(({ part }) => part === i) ? orcaObject(i + 1, { name }) : [])),
    ...plates.flatMap((plate) =>
      element('plate', '', [...metadata({ plater_id: String(plate) }), ...instances(plate)]),
    ),
  ]);
}

/** `openParts` gives back exactly what was written. The bed only decides where other slicers show the objects. */
export function project3mf(project: Project, bed: Bed): Uint8Array {
  const { parts, objects } = project;
  checkObjectCount(objects.length);
  checkPlateSize(parts.map((part) => ({ part })));
  // Better refused now than found unreadable later.
  const { data, error } = projectSchema.safeParse(project, { reportInput: true });
  if (error) throw new InputError(`The project cannot be saved: ${describeFaults(error.issues, projectSchema)}`);

  const plates = [...new Set(objects.map(({ plate }) => plate))].sort((a, b) => a - b);
  const columns = Math.ceil(Math.sqrt(Math.max(...plates)));
  const items = positionsOf(project, bed).map(([x, y], i) => {
    const { part, plate } = objects[i];
    const [column, row] = [(plate - 1) % columns, Math.floor((plate - 1) / columns)];
    const atMm: Point = [x + column * PLATE_PITCH * bed.x, y - row * PLATE_PITCH * bed.y];
    return { object: part, transform: transformOf(project, objects[i], atMm) };
  });
  const model = {
    title: objects[0]?.name ?? '',
    description: `A Tiltwise project of ${counted(objects.length, 'object')}.`,
    objects: parts.map(({ name, mesh }) => ({ name, ...mesh })),
    items,
  };
  return package3mf(model, {
    [PROJECT_PATH]: `${JSON.stringify({ version: PROJECT_VERSION, ...data })}\n`,
    [ORCA_OBJECT_SETTINGS]: plateSettings(project, plates),
  });
}
