import { cached } from '../basics/memo.ts';
import type { Job } from '../data/job.ts';
import type { Part } from '../data/part.ts';
import {
  AS_LOADED,
  FILLS,
  isAsLoaded,
  isEligible,
  LAYERINGS,
  specKey,
  type Saving,
  type SearchOptions,
  type SearchProgress,
  type SearchResult,
  type Variant,
  type VariantSpec,
} from '../data/variant.ts';
import { NO_TILT, tiltKey, type Tilt } from '../orienting/tilt.ts';
import { batchesOf } from './batches.ts';
import { candidatesOf, type Candidate } from './candidates.ts';
import { contest } from './contest.ts';
import { ranked, withParetoFront } from './ranking.ts';
import { fillsOf, layeringsOf, PAPER_TILTS, plainFills } from './space.ts';
import type { StepRunner } from './steps.ts';

const REBUILT =
  'Other orientations were tried on a solid rebuilt from the layers of the file, so its slopes are stepped.';

/** Few enough that no thread is left waiting long for the last step. */
const FILL_BATCH = 3;

/** A fixed order, whichever thread finished first. Plainer comes first, and so wins an exact tie. */
function bySpec(a: VariantSpec, b: VariantSpec): number {
  const layering = LAYERINGS.indexOf(a.layering) - LAYERINGS.indexOf(b.layering);
  const fill = FILLS.indexOf(a.fill) - FILLS.indexOf(b.fill);
  return layering || fill || a.ry - b.ry || a.rx - b.rx || a.rz - b.rz || a.slope - b.slope;
}

class Search {
  private readonly listed = new Map<string, Variant>();
  private readonly asked = new Map<string, Promise<Variant>>();
  private stage = 'Screening poses';
  private fraction = 0;

  constructor(
    private readonly part: Part,
    private readonly job: Job,
    private readonly options: SearchOptions,
    private readonly run: StepRunner,
    private readonly onProgress: (progress: SearchProgress) => void,
  ) {}

  async result(): Promise<Omit<SearchResult, 'warnings'>> {
    const { options } = this;
    const isPaper = options.preset === 'paper';
    this.list([], 0.02);
    // The paper's list is its own 160 variants, with no slope of 45°.
    const baseline = this.variant(AS_LOADED).then((variant) => (isPaper ? variant : this.list([variant], 0)[0]));
    const [skippedPoses, asLoaded] = await Promise.all([isPaper ? this.paper() : this.explore(), baseline]);
    const variants = withParetoFront(ranked([...this.listed.values()].sort(bySpec), options));
    const saving = isEligible(variants[0]) ? await this.savingOf(variants[0], asLoaded) : undefined;
    this.stage = 'Done';
    this.list([], 1);
    const row = variants.find(isAsLoaded);
    return { variants, asLoaded: row ?? asLoaded, saving, skippedPoses };
  }

  /** Adds rows to the table, and takes the bar a share of the rest of its way. */
  private list(variants: Variant[], share: number): Variant[] {
    const fresh = variants.filter(
      (variant) => !this.listed.has(specKey(variant)) && this.listed.set(specKey(variant), variant),
    );
    this.fraction += (1 - this.fraction) * share;
    this.onProgress({ stage: this.stage, fraction: this.fraction, variants: fresh });
    return variants;
  }

  /** Runs steps that together take `share` of the rest of the bar. */
  private round<T>(stage: string, share: number, steps: Promise<T>[], rowsOf: (output: T) => Variant[]): Promise<T[]> {
    this.stage = stage;
    const rise = ((1 - this.fraction) * share) / steps.length;
    return Promise.all(
      steps.map(async (step) => {
        const output = await step;
        this.list(rowsOf(output), rise / (1 - this.fraction));
        return output;
      }),
    );
  }

  private async variant(spec: VariantSpec): Promise<Variant> {
    const key = specKey(spec);
    return this.listed.get(key) ?? cached(this.asked, key, () => this.run('variant', spec, spec));
  }

  private async evaluateAll(tilts: Tilt[]): Promise<void> {
    const { preset } = this.options;
    const batches = batchesOf(fillsOf(this.options), FILL_BATCH);
    const steps = tilts.flatMap((tilt) =>
      layeringsOf(preset, this.job).flatMap((layering) =>
        batches.map((fills) => this.run('variants', { tilt, layering, fills }, tilt)),
      ),
    );
    await this.round('Timing every variant', 0.98, steps, (variants) => variants);
  }

  private async paper(): Promise<SearchResult['skippedPoses']> {
    await this.evaluateAll(PAPER_TILTS);
    return [];
  }

  private async explore(): Promise<SearchResult['skippedPoses']> {
    const { options, run } = this;
    const candidates = await candidatesOf(this.part, run, options);
    this.list([], 0.08);
    if (options.exhaustive) {
      // After the best guess, the longest first: threads that share the last pose must each slice it.
      const [best, ...others] = candidates.map(({ tilt }) => tilt);
      await this.evaluateAll([best, ...others.reverse()]);
      return [];
    }
    const share = options.everyPose ? 0.2 : 0.6;
    const begun = new Map<Tilt, Promise<Variant[]>>();
    const refined = (tilt: Tilt): Promise<Variant[]> => cached(begun, tilt, () => run('refine', tilt, tilt));
    const skipped = await contest(candidates, options, {
      sample: (tilts) =>
        this.round(
          'Comparing poses',
          share,
          tilts.map((tilt) => run('sample', tilt, tilt)),
          () => [],
        ),
      refine: (tilts) => this.rows(tilts.map(refined), share),
      // A failure is reported by the round that waits for it.
      expect: (tilt) => void refined(tilt).catch(() => undefined),
      show: (tilts) =>
        this.rows(
          tilts.map((tilt) => run('show', tilt, tilt)),
          share,
        ),
    });
    if (!options.everyPose) return skipped;
    await this.evaluateTheRest(candidates);
    return skipped.filter((pose) => ![...this.listed.values()].some((variant) => tiltKey(variant) === tiltKey(pose)));
  }

  /** Both fills of each pose that fits the bed, for a table that shows the trade-offs. */
  private async evaluateTheRest(candidates: Candidate[]): Promise<void> {
    const fills = plainFills(this.options);
    const steps = candidates
      .filter(({ fault }) => !fault)
      .map(({ tilt }) => this.run('variants', { tilt, layering: 'local', fills }, tilt));
    await this.round('Timing the other poses', 0.95, steps, (variants) => variants);
  }

  private rows(steps: Promise<Variant[]>[], share: number): Promise<Variant[][]> {
    return this.round('Timing the best variants', share, steps, (rows) => rows);
  }

  /** Each step changes only what its row shows, so a part of the winner that reads as the baseline's saves nothing. */
  private async savingOf(winner: Variant, asLoaded: Variant): Promise<Saving> {
    const { rx, ry, rz, layering } = winner;
    const [posed, layered] = await Promise.all([
      this.variant({ ...AS_LOADED, rx, ry, rz }),
      this.variant({ ...AS_LOADED, rx, ry, rz, layering }),
    ]);
    const seconds = asLoaded.seconds - winner.seconds;
    return {
      seconds,
      percent: asLoaded.seconds > 0 ? (100 * seconds) / asLoaded.seconds : 0,
      poseSeconds: asLoaded.seconds - posed.seconds,
      layeringSeconds: posed.seconds - layered.seconds,
      fillSeconds: layered.seconds - winner.seconds,
    };
  }
}

/** Finds the best variants of a part, handing the work out through `run`. */
export async function search(
  part: Part,
  job: Job,
  options: SearchOptions,
  run: StepRunner,
  onProgress: (progress: SearchProgress) => void = () => {},
): Promise<SearchResult> {
  const result = await new Search(part, job, options, run, onProgress).result();
  const wasTurned = !options.faceDown || result.variants.some((variant) => tiltKey(variant) !== tiltKey(NO_TILT));
  const { worse } = result.variants[0];
  const warnings = [
    part.layerTopsMm && wasTurned && REBUILT,
    result.saving && worse && `The winner makes a worse part than the pose as loaded would. ${worse.join(' ')}`,
  ];
  return { ...result, warnings: warnings.filter((warning) => typeof warning === 'string') };
}
