import { computed, type ComputedRef } from 'vue';
import { formatDuration } from '../../core/basics/format.ts';
import { counted } from '../../core/basics/phrases.ts';
import type { PlateResult } from '../../core/data/plate-result.ts';
import { describePlateSaving } from '../../core/reports/format-plate.ts';
import { asClause } from '../../core/reports/format-variant.ts';
import { useSearch } from '../stores/search.ts';
import { usePlateRuns } from './run-store.ts';
import { useSeating } from './seating-store.ts';
import { useWork } from './work-store.ts';

export interface Status {
  tone: 'info' | 'success' | 'warning' | 'error';
  text: string;
  /** Whether arranging is the likely remedy. */
  offersArrange?: boolean;
}

function outcomeOf(result: PlateResult): Status {
  const { plates, objects, total, asLoaded } = result;
  const failed = plates.find(({ printable }) => !printable);
  if (failed) {
    const which = plates.length > 1 ? `Plate ${failed.plate}` : 'It';
    return { tone: 'error', text: `${which} would not print: ${asClause(failed.reason ?? '')}.` };
  }
  const what = asLoaded ? 'Optimised' : objects.length > 1 ? 'Sliced as they stand' : 'Sliced as it stands';
  const where = plates.length > 1 ? ` on ${plates.length} plates` : '';
  const saving = describePlateSaving(result);
  return { tone: 'success', text: `${what}: ${formatDuration(total.seconds)}${where}.${saving ? ` ${saving}` : ''}` };
}

/** Undefined where it is for a lone part's search to speak. */
export function usePlateStatus(): ComputedRef<Status | undefined> {
  const [work, runs, seating, search] = [useWork(), usePlateRuns(), useSeating(), useSearch()];
  return computed((): Status | undefined => {
    const { running, interruption } = runs;
    if (running) return { tone: 'info', text: `${running.stage}…` };
    if (interruption?.kind === 'failed') return { tone: 'error', text: `Slicing failed. ${interruption.message}` };
    if (search.running || search.finished || search.interruption) return undefined;
    const said = (tone: Status['tone'], text: string): Status => ({
      tone,
      text: interruption ? `Cancelled. ${text}` : text,
    });
    const outcome = runs.current && outcomeOf(runs.current.result);
    if (outcome) return said(outcome.tone, outcome.text);
    const [fault, ...more] = seating.clashes.filter(({ kind }) => kind !== 'close');
    if (fault) {
      const others = more.length > 0 ? ` (${counted(more.length, 'more fault')})` : '';
      const remedy = work.isLone ? 'Move or turn it, or press Optimise.' : 'Move what is shown in red.';
      return { ...said('error', `${fault.message}${others} ${remedy}`), offersArrange: !work.isLone };
    }
    if (runs.isStale || runs.isEditedSince) {
      const what = runs.isStale ? 'settings' : 'objects';
      return said('warning', `The ${what} have changed since the last result. Slice or Optimise again to export.`);
    }
    if (seating.isWaiting) {
      return seating.error
        ? said('error', `The objects could not be set out. ${seating.error}`)
        : said('info', 'Arranging…');
    }
    if (seating.clashes.length > 0) return said('warning', seating.clashes[0].message);
    if (work.isLone) return interruption && said('info', '');
    return said(
      'info',
      'Press Optimise to choose how each object lies and where, or Slice to time them as they stand.',
    );
  });
}
