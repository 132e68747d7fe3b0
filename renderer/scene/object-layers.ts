import { Geometry } from '@babylonjs/core/Meshes/geometry.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { bedBounds } from '../../core/data/bed.ts';
import type { Mesh } from '../../core/data/part.ts';
import type { Bed } from '../../core/data/printer.ts';
import type { Face } from './faces.ts';
import type { Grip } from './orbit-input.ts';
import { PartLayer, type PartMarks } from './part-layer.ts';
import { boxOnBed, type PointMm, type Standing } from './standing.ts';

export interface ShownObject extends Standing {
  /** The owner's own number for it. */
  id: number;
  marks: PartMarks;
}

export interface Hit {
  id: number;
  face: Face;
}

export interface Drag {
  moveBy(shiftMm: PointMm): void;
  release(isKept: boolean): void;
}

export interface ObjectInput {
  /** A click, on an object or beside them all. */
  choose(hit: Hit | undefined, withModifier: boolean): void;
  /** Undefined if a drag that starts on this object is to turn the view. */
  grab(id: number): Drag | undefined;
}

/** Of bed, in view round several objects. */
const MARGIN_MM = 4;

/** The objects of one plate. */
export class ObjectLayers {
  private readonly layers: PartLayer[] = [];
  private readonly geometries = new Map<Mesh, Geometry>();
  private shown: ShownObject[] = [];

  constructor(private readonly scene: Scene) {}

  show(objects: ShownObject[]): void {
    objects.forEach((object, index) => {
      const layer = (this.layers[index] ??= new PartLayer(this.scene));
      layer.place(object, this.geometryOf(object.mesh));
      layer.mark(object.marks);
    });
    for (const layer of this.layers.splice(objects.length)) layer.dispose();
    for (const [mesh, geometry] of this.geometries) {
      if (objects.some((object) => object.mesh === mesh)) continue;
      if (!geometry.isDisposed()) geometry.dispose();
      this.geometries.delete(mesh);
    }
    this.shown = objects;
  }

  setVisible(visible: boolean): void {
    for (const layer of this.layers) layer.setVisible(visible);
  }

  hover(hit: Hit | undefined): void {
    this.layers.forEach((layer, index) => layer.hover(this.shown[index].id === hit?.id ? hit.face : undefined));
  }

  pick(xPx: number, yPx: number): (Hit & { heightMm: number }) | undefined {
    const hits = this.layers.flatMap((layer, index) => {
      const hit = layer.pick(xPx, yPx);
      return hit ? [{ ...hit, id: this.shown[index].id }] : [];
    });
    return hits.sort((a, b) => a.distanceMm - b.distanceMm).at(0);
  }

  /** The point that was taken hold of stays under the pointer. */
  grab(input: ObjectInput, xPx: number, yPx: number): Grip | undefined {
    const hit = this.pick(xPx, yPx);
    const fromMm = hit && this.pointAt(xPx, yPx, hit.heightMm);
    const drag = fromMm && input.grab(hit.id);
    if (!drag) return undefined;
    return {
      moveTo: (toXPx, toYPx) => {
        const toMm = this.pointAt(toXPx, toYPx, hit.heightMm);
        if (toMm) drag.moveBy([toMm[0] - fromMm[0], toMm[1] - fromMm[1]]);
      },
      release: drag.release,
    };
  }

  /** x, y, z triples: the vertices of a lone object, or the corners of the boxes round several and of a bed. */
  pointsInView(bed?: Bed): Float32Array {
    if (this.shown.length === 1 && !bed) return this.layers[0].onBed(this.shown[0].mesh.positionsMm)!;
    const corners = this.shown
      .map(boxOnBed)
      .flatMap(({ lowMm, highMm }) =>
        [lowMm[0] - MARGIN_MM, highMm[0] + MARGIN_MM].flatMap((x) =>
          [lowMm[1] - MARGIN_MM, highMm[1] + MARGIN_MM].flatMap((y) => [x, y, 0, x, y, highMm[2]]),
        ),
      );
    if (!bed) return Float32Array.from(corners);
    const { minXMm, minYMm, maxXMm, maxYMm } = bedBounds(bed);
    return Float32Array.from([...corners, ...[minXMm, maxXMm].flatMap((x) => [x, minYMm, 0, x, maxYMm, 0])]);
  }

  /** Undefined above the horizon. */
  private pointAt(xPx: number, yPx: number, heightMm: number): PointMm | undefined {
    const { origin, direction } = this.scene.createPickingRay(xPx, yPx, null, null);
    const alongMm = (heightMm - origin.z) / direction.z;
    if (!(alongMm > 0 && alongMm < Infinity)) return undefined;
    return [origin.x + alongMm * direction.x, origin.y + alongMm * direction.y];
  }

  private geometryOf(mesh: Mesh): Geometry {
    const known = this.geometries.get(mesh);
    if (known && !known.isDisposed()) return known;
    const geometry = new Geometry(Geometry.RandomId(), this.scene);
    geometry.setVerticesData('position', mesh.positionsMm);
    geometry.setIndices(mesh.triangles);
    this.geometries.set(mesh, geometry);
    return geometry;
  }
}
