// What comes of optimising, slicing or arranging a layout. Plain data, so that it can cross threads.
import type { Layout, PlateObject } from './plate.ts';
import { AS_LOADED, type SearchProgress, type Variant, type VariantSpec } from './variant.ts';

/** Where an object stands. One that fits nowhere, or cannot print, stands alone on a plate after the others. */
export interface Seat {
  /** From 1. */
  plate: number;
  /** In machine coordinates, as `placedPositions` takes it. */
  positionMm: [x: number, y: number];
  rz: number;
  /** What it covers there, seen from above: loops of x0, y0, x1, y1, ... Holes run clockwise. */
  outlineMm: number[][];
}

/** Of any kind but `close`, it stops its plate from printing. */
export interface PlateClash {
  kind: 'off-bed' | 'excluded' | 'touching' | 'close';
  /** One or two indices into `Layout.objects`. */
  objects: number[];
  message: string;
}

export interface Seating {
  /** In the order of `Layout.objects`. */
  objects: Seat[];
  clashes: PlateClash[];
}

/** Its time, filament and cost are its share of its plate: the travel to it counts, and the purge line does not. */
export interface PlatedObject extends Variant, Seat {
  name: string;
}

export interface PlateFigures extends Pick<
  Variant,
  'layers' | 'seconds' | 'filamentMm' | 'grams' | 'cost' | 'supportMm3' | 'volumetricErrorMm3' | 'printable' | 'reason'
> {
  heightMm: number;
}

/** One print, and one file. */
export interface Plate extends PlateFigures {
  /** From 1. */
  plate: number;
  /** Indices into `Layout.objects`. */
  objects: number[];
}

/** Of all plates together. It is printable if each of them is. */
export interface PlateTotals extends PlateFigures {
  plates: number;
}

export interface PlateResult extends Seating {
  objects: PlatedObject[];
  /** Those that hold anything, in order. */
  plates: Plate[];
  total: PlateTotals;
  /** Set by a search: the same objects as an ordinary slicer would print them, arranged likewise. */
  asLoaded?: PlateTotals;
  /** About the whole. Each object has its own too. */
  warnings: string[];
}

export type PlateProgress = Pick<SearchProgress, 'stage' | 'fraction'>;

/** How an object is printed as it stands. */
export function specOfObject({ pose, build }: PlateObject): VariantSpec {
  const { fill, slope, layering } = build ?? AS_LOADED;
  return { rx: pose.rx, ry: pose.ry, rz: pose.rz, fill, slope, layering };
}

/** A turn about Z carries the fill round with it. */
export function turnedTo<T extends Pick<VariantSpec, 'rz' | 'slope'>>(spec: T, rz: number): T {
  if (rz === spec.rz) return spec;
  return { ...spec, rz, slope: Number(((((spec.slope + rz - spec.rz) % 180) + 180) % 180).toFixed(6)) };
}

function settledObject(object: PlateObject, seat: Seat | PlatedObject): PlateObject {
  const { rx, ry, rz, fill, slope, layering } = 'fill' in seat ? seat : turnedTo(specOfObject(object), seat.rz);
  const build = ('fill' in seat || object.build) && { fill, slope, layering };
  return { ...object, pose: { rx, ry, rz }, ...(build && { build }), plate: seat.plate, positionMm: seat.positionMm };
}

/** The layout with its objects posed and placed as a result has them: the one to inspect, export and save. */
export function settled<T extends Pick<Layout, 'objects'>>(layout: T, result: Seating | PlateResult): T {
  return { ...layout, objects: layout.objects.map((object, i) => settledObject(object, result.objects[i])) };
}
