// One object's moves, ready for any place and turn on a plate. They lie in shared memory, so any thread can use them.
import { byIdentity, cached } from '../basics/memo.ts';
import type { Variant, VariantSpec } from '../data/variant.ts';
import { layerOf, roundedMm, type Span } from '../layering/layers.ts';
import { routerFor } from '../searching/evaluate.ts';
import type { Workbench } from '../searching/workbench.ts';
import { EMPTY_SLICE } from '../slicing/slices.ts';
import { NO_CAPS } from '../toolpaths/routing/cooling.ts';
import { RouteStore, type Route } from '../toolpaths/routing/route.ts';
import type { Leg, RoutedLayer } from '../toolpaths/routing/router.ts';
import { printedOutline, type Covering } from './outline.ts';

type Column = { [K in keyof Route]: Route[K] extends ArrayBufferView ? K : never }[keyof Route];
type Columns = Pick<Route, Column>;

interface PackedRoute {
  /** Its first move in the columns. */
  from: number;
  rest: Omit<Route, Column>;
  times: Leg['times'];
}

export interface SlicedObject extends Covering {
  /** As it would print alone, in the job that the plate's objects share. */
  variant: Variant;
  columns: Columns;
  legs: (Span & Pick<Leg, 'fanShare' | 'riseMm'> & { route: PackedRoute; course: number })[];
}

export interface ObjectLeg extends RoutedLayer {
  /** Of the nozzle. */
  zMm: number;
  /** The same for the legs of one course. */
  course: number;
  /** It is the last of its layer, and so holds the outer wall. */
  closes: boolean;
}

const columnsIn = (route: Partial<Route>): Column[] =>
  (Object.keys(route) as Column[]).filter((key) => ArrayBuffer.isView(route[key]));

function packed(legs: Leg[]): Pick<SlicedObject, 'columns' | 'legs'> {
  const routes = new Map<Route, PackedRoute>();
  const keys = columnsIn(legs[0]?.route ?? {});
  let moves = 0;
  const pack = ({ route, times }: Leg): PackedRoute => {
    const rest = Object.fromEntries(Object.entries(route).filter(([, value]) => !ArrayBuffer.isView(value)));
    return { from: (moves += route.count) - route.count, rest: rest as PackedRoute['rest'], times };
  };
  const packedLegs = legs.map((leg) => {
    const { layer, fanShare, riseMm, course } = leg;
    const route = cached(routes, leg.route, () => pack(leg));
    return { bottomMm: layer.bottomMm, topMm: layer.topMm, fanShare, riseMm, course: course.first, route };
  });
  const columnOf = (key: Column): [Column, Route[Column]] => {
    const sample = legs[0].route[key];
    const Kind = sample.constructor as new (bytes: SharedArrayBuffer) => Route[Column];
    const column = new Kind(new SharedArrayBuffer(moves * sample.BYTES_PER_ELEMENT));
    for (const [route, { from }] of routes) column.set(route[key], from);
    return [key, column];
  };
  return { columns: Object.fromEntries(keys.map(columnOf)) as Columns, legs: packedLegs };
}

/** `variant` spares the evaluation, if a search has made it already. */
export function sliceObject(
  bench: Workbench,
  spec: VariantSpec,
  variant = bench.evaluation(spec).variant,
): SlicedObject {
  const posed = bench.posed(spec);
  const router = routerFor(posed, spec, new RouteStore());
  const legs = router.legs();
  const outline = printedOutline(posed.mesh, router.stack);
  return { variant, outline, heightMm: legs.at(-1)?.layer.topMm ?? 0, ...packed(legs) };
}

/** From the bed up. Copies share them. */
export const legsOf = byIdentity(({ columns, legs }: SlicedObject): ObjectLeg[] => {
  const unpacked = byIdentity(({ from, rest }: PackedRoute): Route => {
    const views = columnsIn(columns).map((key) => [key, columns[key].subarray(from, from + rest.count)]);
    return { ...rest, ...(Object.fromEntries(views) as Columns) };
  });
  return legs.map(({ bottomMm, topMm, fanShare, riseMm, course, route }, i) => ({
    layer: layerOf({ bottomMm, topMm }, EMPTY_SLICE),
    route: unpacked(route),
    times: route.times,
    caps: NO_CAPS,
    fanShare,
    zMm: roundedMm(bottomMm + riseMm),
    course,
    closes: legs[i + 1]?.topMm !== topMm,
  }));
});
