// The units of work that a plate hands to threads.
import type { Job } from '../data/job.ts';
import type { Part } from '../data/part.ts';
import type { Seating } from '../data/plate-result.ts';
import type { SearchOptions, SearchResult, Variant, VariantSpec } from '../data/variant.ts';
import type { Tilt } from '../orienting/tilt.ts';
import type { PlateTimes } from './plate-build.ts';
import type { Piece, SeatingRules } from './seating.ts';
import type { SlicedObject } from './sliced-object.ts';
import type { Standing } from './visits.ts';

export interface PlateWork {
  search(shape: Part, job: Job, options: SearchOptions, onFraction: (fraction: number) => void): Promise<SearchResult>;
  /** The variants of one pose that could win. */
  refine(shape: Part, job: Job, options: SearchOptions, tilt: Tilt): Promise<Variant[]>;
  /** The same object for specs that differ only by a turn about Z. `variant` is the spec's row, if one is known. */
  slice(shape: Part, job: Job, spec: VariantSpec, variant?: Variant): Promise<SlicedObject>;
  seat(pieces: Piece[], job: Job, rules: SeatingRules): Promise<Seating>;
  time(objects: Standing[], job: Job): Promise<PlateTimes>;
}
