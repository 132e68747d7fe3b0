import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { isAsLoaded, specKey, type Variant } from '../../core/data/variant.ts';
import { choicesOf } from '../../core/reports/choices.ts';
import { service } from '../bridge/host.ts';
import { rankedSoFar, specOf } from '../results/variants.ts';
import { latestAnswer } from './latest.ts';
import { usePreferences } from './preferences.ts';
import { useSearch } from './search.ts';

const DETAIL_TABS = ['summary', 'features', 'layers', 'more'] as const;

/** The variants on show, and the user's selection among them. */
export const useResults = defineStore('results', () => {
  const search = useSearch();
  const preferences = usePreferences();
  const viewMode = preferences.remembered('view', ['part', 'steps', 'toolpaths']);
  const tab = preferences.remembered('detail', DETAIL_TABS);
  const selectedKey = ref<string>();
  const pinnedKeys = ref<string[]>([]);

  /** The finished search, unless a running one has taken its place on screen. */
  const final = computed(() => (search.running ? undefined : search.finished));
  const variants = computed(() =>
    search.running ? rankedSoFar(search.running.variants, search.running.rankBy) : (final.value?.result.variants ?? []),
  );
  const asLoaded = computed(() => final.value?.result.asLoaded ?? variants.value.find(isAsLoaded));
  const winner = computed(() => (final.value?.result.saving ? variants.value[0] : undefined));
  const choices = computed(() => (final.value ? choicesOf(final.value.result) : []));

  const byKey = computed(() => {
    const all = asLoaded.value ? [asLoaded.value, ...variants.value] : variants.value;
    return new Map(all.map((variant) => [specKey(variant), variant]));
  });
  const selected = computed(
    (): Variant | undefined => byKey.value.get(selectedKey.value ?? '') ?? variants.value.at(0) ?? asLoaded.value,
  );
  const pinned = computed(() => pinnedKeys.value.flatMap((key) => byKey.value.get(key) ?? []));

  function select(variant: Variant): void {
    selectedKey.value = specKey(variant);
  }

  /** A third pin replaces the older of the two. */
  function togglePin(variant: Variant): void {
    const key = specKey(variant);
    const others = pinnedKeys.value.filter((other) => other !== key);
    pinnedKeys.value = others.length < pinnedKeys.value.length ? others : [...others.slice(-1), key];
  }

  watch(
    () => search.finished,
    () => ([selectedKey.value, pinnedKeys.value] = [undefined, []]),
    { flush: 'sync' },
  );

  const subject = computed(() => final.value && selected.value && `${final.value.id} ${specKey(selected.value)}`);
  const wantsInspection = computed(() => viewMode.value !== 'part' || ['features', 'layers'].includes(tab.value));
  /** The selected variant's toolpaths and time breakdown, or why they could not be built. */
  const inspection = latestAnswer(
    () => (wantsInspection.value ? subject.value : undefined),
    () => service.inspect(final.value!.id, specOf(selected.value!)),
  );
  const isMarked = computed(() => {
    const quality = selected.value?.quality;
    return viewMode.value === 'part' && quality !== undefined && quality.scarredMm2 + quality.saggingMm2 > 0;
  });
  /** Where support touches the selected variant, and where it may sag. */
  const surfaceMarks = latestAnswer(
    () => (isMarked.value ? subject.value : undefined),
    () => service.surfaceMarks(final.value!.id, specOf(selected.value!)),
  );

  return {
    viewMode,
    tab,
    final,
    variants,
    asLoaded,
    winner,
    choices,
    selected,
    pinned,
    inspection,
    surfaceMarks,
    select,
    togglePin,
  };
});
