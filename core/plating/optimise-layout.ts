// Chooses each object's variant for the time of the whole plate.
import { cached } from '../basics/memo.ts';
import { sum } from '../basics/statistics.ts';
import type { Job } from '../data/job.ts';
import type { Part } from '../data/part.ts';
import { turnedTo, type PlateProgress, type PlateResult } from '../data/plate-result.ts';
import { copyKey, marksOf, type Layout, type PlateObject } from '../data/plate.ts';
import { AS_LOADED, isEligible, specKey, type SearchOptions, type Variant } from '../data/variant.ts';
import { UM_PER_MM } from '../geometry/region.ts';
import { tiltKey } from '../orienting/tilt.ts';
import { ranked } from '../searching/ranking.ts';
import { figuresOf } from '../searching/rules.ts';
import { allowsWorse, drawbacksBeside, type Standing } from '../searching/worth.ts';
import { Pace } from '../toolpaths/routing/pace.ts';
import type { PlateWork } from './plate-work.ts';
import { shapesOf, sharedJob } from './shapes.ts';
import { seated, timed, withSpec, type Entry } from './slice-layout.ts';

/** Objects that one search serves. */
interface Kind {
  objects: number[];
  first: PlateObject;
  shape: Part;
  options: SearchOptions;
}

type Choice = Pick<Entry, 'sliced' | 'variant'>;

/** A usual travel from one object to the next. */
const HOP_MM = 25;
/** Objects that wait to cool for more than this share of all the time are searched again, and at most so many kinds. */
const WAITING_SHARE = 0.02;
const MOST_SECOND_SEARCHES = 2;
const SEARCHING_SHARE = 0.85;

function kindsOf(layout: Layout, options: SearchOptions): Kind[] {
  const shapes = shapesOf(layout);
  const kinds = new Map<string, Kind>();
  layout.objects.forEach((first, i) => {
    const { faceClearMm = options.faceClearMm, faceDown = options.faceDown, load = options.load } = marksOf(first);
    const own = { ...options, everyPose: false, faceClearMm, faceDown, load };
    cached(kinds, copyKey(first), (): Kind => ({ objects: [], first, shape: shapes[i], options: own })).objects.push(i);
  });
  return [...kinds.values()];
}

const standingOf = (variant: Variant): Standing => ({
  tilt: variant,
  figures: figuresOf(variant),
  quality: variant.quality,
});

class PlateSearch {
  private readonly kinds: Kind[];
  private readonly shared: Job;
  /** What each layer costs an object on a plate, beyond what it would alone. */
  private readonly hopSeconds: number;

  constructor(
    private readonly layout: Layout,
    private readonly job: Job,
    private readonly options: SearchOptions,
    private readonly work: PlateWork,
    private readonly onProgress: (progress: PlateProgress) => void,
  ) {
    this.kinds = kindsOf(layout, options);
    this.shared = sharedJob(job, layout.objects.length);
    this.hopSeconds = layout.objects.length > 1 ? new Pace(job).travelSeconds(HOP_MM * UM_PER_MM) : 0;
  }

  async result(): Promise<PlateResult> {
    const { kinds, onProgress } = this;
    const [winners, baselines]: Choice[][] = [[], []];
    // One kind at a time, since a thread keeps the slices of one part.
    for (const [k, kind] of kinds.entries()) {
      const stage = kinds.length > 1 ? `Searching ${kind.first.name} (${k + 1} of ${kinds.length})` : 'Searching';
      const report = (fraction: number): void =>
        onProgress({ stage, fraction: (SEARCHING_SHARE * (k + fraction)) / kinds.length });
      report(0);
      [winners[k], baselines[k]] = await (kind.first.poseLocked ? this.inPose(kind) : this.inAnyPose(kind, report));
    }
    onProgress({ stage: 'Arranging and timing', fraction: SEARCHING_SHARE });
    const [first, asLoaded] = await Promise.all([this.plated(winners, true), this.plated(baselines, false)]);
    const result = await this.withLessWaiting(winners, first);
    onProgress({ stage: 'Done', fraction: 1 });
    return { ...result, asLoaded: asLoaded.total };
  }

  /** By the search's own rules, with the travel between objects counted in. */
  private winnerOf(rows: Variant[], options: SearchOptions): Variant {
    const onPlate = rows.map((row) => ({ ...row, seconds: row.seconds + this.hopSeconds * row.layers }));
    const key = specKey(ranked(onPlate, options)[0]);
    return rows.find((row) => specKey(row) === key)!;
  }

  /** A row of a search in the shared job. */
  private async chosen({ shape }: Kind, row: Variant, warnings: string[] = []): Promise<Choice> {
    const bare = { ...row, worse: undefined, price: undefined, pareto: undefined };
    const sliced = await this.work.slice(shape, this.shared, row, isEligible(row) ? bare : undefined);
    return { sliced, variant: { ...bare, worse: row.worse, warnings: [...row.warnings, ...warnings] } };
  }

  /** What `slice` would make of it, whatever the search's rules. */
  private async asItIs({ shape }: Kind, spec: Parameters<typeof withSpec>[1]): Promise<Choice> {
    const sliced = await this.work.slice(shape, this.shared, spec);
    return { sliced, variant: withSpec(sliced.variant, spec) };
  }

  private async inAnyPose(kind: Kind, report: (fraction: number) => void): Promise<Choice[]> {
    const { variants, asLoaded, warnings } = await this.work.search(kind.shape, this.shared, kind.options, report);
    return Promise.all([
      this.chosen(kind, this.winnerOf(variants, kind.options), warnings),
      isEligible(asLoaded) ? this.chosen(kind, asLoaded) : this.asItIs(kind, AS_LOADED),
    ]);
  }

  /** The lock outranks the user's other rules, so one that it breaks is only a warning. */
  private async inPose(kind: Kind): Promise<Choice[]> {
    const { rx, ry } = kind.first.pose;
    const row = this.winnerOf(await this.work.refine(kind.shape, this.shared, kind.options, { rx, ry }), kind.options);
    const [{ sliced, variant }, baseline] = await Promise.all([
      this.asItIs(kind, row),
      this.asItIs(kind, { ...AS_LOADED, rx, ry }),
    ]);
    const warnings = [...new Set([...variant.warnings, ...(row.excluded ? [row.excluded] : [])])];
    return [{ sliced, variant: { ...variant, warnings } }, baseline];
  }

  private async plated(choices: Choice[], keepsPlaces: boolean): Promise<PlateResult> {
    const { layout, job, work } = this;
    const entries: Entry[] = [];
    this.kinds.forEach(({ objects, shape }, k) => {
      for (const i of objects) {
        const { name, plate, pose, poseLocked, placedByHand, positionMm } = layout.objects[i];
        const stays = keepsPlaces && placedByHand && positionMm !== undefined;
        const { sliced, variant } = choices[k];
        const turned = stays || poseLocked ? turnedTo(variant, pose.rz) : variant;
        entries[i] = { name, plate, shape, sliced, variant: turned, positionMm: stays ? positionMm : undefined };
      }
    });
    const placed = await seated(entries, job, true, work);
    // A new pose has a new outline, for which the user's place may be too small.
    const clashing = placed.seating.clashes.flatMap(({ kind, objects }) => (kind === 'close' ? [] : objects));
    const ousted = entries.filter(
      ({ positionMm, variant }, i) =>
        positionMm && clashing.includes(i) && tiltKey(variant) !== tiltKey(layout.objects[i].pose),
    );
    if (ousted.length === 0) return timed(placed, job, work);
    for (const entry of ousted) entry.positionMm = undefined;
    const result = await timed(await seated(entries, job, true, work), job, work);
    const moves = ousted.map(({ name }) => `${name} was moved, as its new pose does not fit where it stood.`);
    return { ...result, warnings: [...result.warnings, ...moves] };
  }

  private costOf({ total, objects }: PlateResult): number {
    const removalSeconds = sum(objects.map((object) => object.removalSeconds));
    return total.seconds + total.plates * this.job.printer.preparationSeconds + removalSeconds;
  }

  /** An object that rises above the others cools alone there. So it is searched as if alone, and tried on the plate. */
  private async withLessWaiting(winners: Choice[], first: PlateResult): Promise<PlateResult> {
    if (this.options.rankBy !== 'time') return first;
    const waiting = this.kinds
      .map((kind, k) => {
        const seconds = sum(kind.objects.map((i) => first.objects[i].coolingSeconds));
        return { kind, k, seconds, alone: sharedJob(this.job, kind.objects.length) };
      })
      .filter(({ kind, alone }) => !kind.first.poseLocked && alone.settings.minLayerSeconds > this.leastSeconds)
      .filter(({ seconds }) => seconds > WAITING_SHARE * first.total.seconds)
      .sort((a, b) => b.seconds - a.seconds)
      .slice(0, MOST_SECOND_SEARCHES);
    let [choices, best] = [winners, first];
    for (const [n, { kind, k, alone }] of waiting.entries()) {
      const report = (fraction: number): void =>
        this.onProgress({
          stage: `Searching ${kind.first.name} again, as it waits to cool`,
          fraction: SEARCHING_SHARE + (0.95 * (1 - SEARCHING_SHARE) * (n + fraction)) / waiting.length,
        });
      const { variants, warnings } = await this.work.search(kind.shape, alone, kind.options, report);
      const [row, { variant: own }] = [variants[0], choices[k]];
      const isWorse = row.worse !== undefined || drawbacksBeside(standingOf(row), standingOf(own)).length > 0;
      if (!isEligible(row) || specKey(row) === specKey(own) || (isWorse && !allowsWorse(kind.options))) continue;
      const { sliced, variant } = await this.asItIs(kind, row);
      const marked = { ...variant, worse: row.worse, warnings: [...variant.warnings, ...warnings] };
      const tried = choices.with(k, { sliced, variant: marked });
      const result = await this.plated(tried, true);
      const isSound = result.total.printable || !best.total.printable;
      if (isSound && this.costOf(result) < this.costOf(best)) [choices, best] = [tried, result];
    }
    return best;
  }

  private get leastSeconds(): number {
    return this.shared.settings.minLayerSeconds;
  }
}

export function optimiseLayout(
  layout: Layout,
  job: Job,
  options: SearchOptions,
  work: PlateWork,
  onProgress: (progress: PlateProgress) => void = () => {},
): Promise<PlateResult> {
  return new PlateSearch(layout, job, options, work, onProgress).result();
}
