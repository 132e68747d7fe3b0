import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Preset } from '../../core/data/job.ts';
import type { Bed } from '../../core/data/printer.ts';
import type { Objective, SearchProgress, SearchResult } from '../../core/data/variant.ts';
import { service, subscribe } from '../bridge/host.ts';
import { useWork } from '../plate/work-store.ts';
import { useJob } from './job.ts';
import { isCancellation, messageOf, useNotices } from './notices.ts';
import { usePart } from './part.ts';
import { usePreferences } from './preferences.ts';

/** Reports can come by the hundred each second, and each one shown sorts the table again. */
const PROGRESS_INTERVAL_MS = 100;

/** What a search was started with. */
interface Started {
  id: string;
  fingerprint: string;
  preset: Preset;
  rankBy: Objective;
  bed: Bed;
}

/** The running search and the last finished one. One that fails or is cancelled leaves the finished one in place. */
export const useSearch = defineStore('search', () => {
  const preferences = usePreferences();
  const work = useWork();
  const part = usePart();
  const job = useJob();

  /** Its `variants` are all that have arrived so far. */
  const running = shallowRef<Started & SearchProgress>();
  const last = shallowRef<Started & { subject?: string; result: SearchResult }>();
  /** The lone part and how it stands. Its marks are settings, and only make results stale. */
  const subject = computed(() => {
    if (!work.isLone) return undefined;
    const [{ pose, build, positionMm }] = work.objects;
    return JSON.stringify([part.opened?.part.id, pose, build, positionMm]);
  });
  /** An edit by hand puts it out of sight, and undoing the edit brings it back. */
  const finished = computed(() => (last.value?.subject === subject.value ? last.value : undefined));
  const interruption = ref<{ kind: 'cancelled' } | { kind: 'failed'; message: string }>();

  const isStale = computed(
    () =>
      finished.value !== undefined &&
      (finished.value.fingerprint !== job.fingerprint || job.invalidField !== undefined),
  );

  let unshown: { searchId: string; progress: SearchProgress }[] = [];
  function showProgress(): void {
    const now = running.value;
    const reports = unshown.filter(({ searchId }) => searchId === now?.id).map(({ progress }) => progress);
    unshown = [];
    if (!now) return;
    running.value = { ...now, ...reports.at(-1), variants: [now, ...reports].flatMap(({ variants }) => variants) };
  }
  subscribe((event) => {
    if (event.type === 'progress' && unshown.push(event) === 1) setTimeout(showProgress, PROGRESS_INTERVAL_MS);
  });

  async function start(): Promise<void> {
    if (!part.opened) return;
    const { jobRequest, printer } = preferences;
    const { options, fineFacesMm, fingerprint } = job;
    const id = crypto.randomUUID();
    const started = { id, fingerprint, preset: jobRequest.preset, rankBy: options.rankBy, bed: printer.bed };
    running.value = { ...started, stage: 'Starting', fraction: 0, variants: [] };
    interruption.value = part.picking = undefined;
    useNotices().dismissSuccess();
    try {
      const result = await service.search({
        ...jobRequest,
        searchId: id,
        partId: part.opened.part.id,
        options,
        fineFacesMm,
      });
      if (running.value?.id === id) last.value = { ...started, subject: subject.value, result };
    } catch (error) {
      if (running.value?.id !== id) return;
      interruption.value = isCancellation(error)
        ? { kind: 'cancelled' }
        : { kind: 'failed', message: messageOf(error) };
    } finally {
      if (running.value?.id === id) running.value = undefined;
    }
  }

  /** The search's own call reports the outcome: it may have finished first, or lost the host too. */
  function cancel(): void {
    if (running.value) service.cancelSearch(running.value.id).catch(() => undefined);
  }

  function abandon(): void {
    cancel();
    running.value = interruption.value = undefined;
  }

  function forget(): void {
    abandon();
    last.value = undefined;
  }

  watch(subject, abandon, { flush: 'sync' });
  watch(
    () => job.fingerprint,
    () => (interruption.value = undefined),
  );

  return { running, finished, interruption, isStale, start, cancel, forget };
});
