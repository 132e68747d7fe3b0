// Interleaves a course's thick layers with its thin ones.
import { hiddenStepsOf, type Course } from '../../layering/courses.ts';
import { divide, HEIGHT_EPSILON_MM, roundedMm, thicknessOf, type Span } from '../../layering/layers.ts';
import type { Column } from '../areas/local-merging.ts';
import { byIsland, visitOf, workOf, type Contents, type Pass, type Visit, type Work } from '../lines/work.ts';
import type { SupportVisits } from '../support/support-visits.ts';
import type { SupportLayer } from '../support/supports.ts';

export interface PlannedColumn {
  column: Column;
  /** By thin layer, then by island. */
  thin: Contents[][];
  /** By thick layer, if the column is merged. */
  thick: Contents[] | undefined;
}

function passOf(riseMm: number, visits: Visit[]): Pass {
  return { riseMm, brim: [], visits: visits.filter(({ works }) => works.length > 0) };
}

/** The passes of each thin layer. A thick layer comes just before the first thin one that ends no lower: Z never falls. */
export function coursePasses(
  layers: Span[],
  course: Course,
  columns: PlannedColumn[],
  supportVisits: SupportVisits,
  supportLayers: SupportLayer[],
): Pass[][] {
  const hidden = divide({ bottomMm: layers[0].bottomMm, topMm: layers[layers.length - 1].topMm }, course.hiddenCount);
  const support = supportVisits.merged(supportLayers);
  return layers.map((layer, i): Pass[] => {
    const thinMm = roundedMm(thicknessOf(layer));
    const islands = columns.flatMap(({ column }) => column[i]);
    const thin = columns
      .flatMap((planned) => planned.thin[i])
      .map((contents) => workOf(contents, thinMm, hiddenStepsOf(course, i).at(-1)!));
    const thinSupport = supportVisits.of(support.thin[i], thinMm);
    const visits = (worksOn: (island: number) => Work[]): Visit[] =>
      islands.map((island, k) => visitOf(island.hidden, worksOn(k), island.box));
    const thinPass = (): Pass => passOf(thinMm, [...thinSupport, ...visits((k) => [thin[k]])]);
    const step = hidden.findIndex(
      ({ topMm }) => topMm > layer.bottomMm + HEIGHT_EPSILON_MM && topMm < layer.topMm + HEIGHT_EPSILON_MM,
    );
    if (step < 0) return [thinPass()];

    const thicknessMm = roundedMm(thicknessOf(hidden[step]));
    const thickSupport = supportVisits.of(support.thick, thicknessMm);
    const thick = columns.flatMap(({ column, thick: merged }): Work[][] =>
      merged
        ? byIsland(
            merged[step],
            column[i].map(({ outline }) => outline),
          ).map((contents) => [workOf(contents, thicknessMm, step)])
        : column[i].map(() => []),
    );
    const riseMm = roundedMm(hidden[step].topMm - layer.bottomMm);
    if (riseMm < thinMm) return [passOf(riseMm, [...thickSupport, ...visits((k) => thick[k])]), thinPass()];
    return [passOf(thinMm, [...thinSupport, ...thickSupport, ...visits((k) => [...thick[k], thin[k]])])];
  });
}
