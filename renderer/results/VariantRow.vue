<script setup lang="ts">
import { ChevronRight, Pin, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { formatNumber } from '../../core/basics/format.ts';
import { counted } from '../../core/basics/phrases.ts';
import type { Mesh } from '../../core/data/part.ts';
import { isEligible, specKey } from '../../core/data/variant.ts';
import AppButton from '../components/AppButton.vue';
import { useClock } from '../hosts/clock-store.ts';
import PosePicture from '../pictures/PosePicture.vue';
import { useResults } from '../stores/results.ts';
import { roughDuration } from './finish.ts';
import type { TableRow } from './table-rows.ts';
import {
  anglesOf,
  capitalised,
  CHOICE_NAMES,
  faultOf,
  isMeasured,
  lieName,
  MEASURES,
  methodName,
  savingPercent,
  supportText,
} from './variants.ts';

const props = defineProps<{ row: TableRow; mesh: Mesh; baseline?: boolean; current: boolean }>();
defineEmits<{ toggle: [] }>();

const results = useResults();
const clock = useClock();
const variant = computed(() => props.row.variant);
const pinned = computed(() => results.pinned.some((other) => specKey(other) === specKey(variant.value)));
const fault = computed(() => faultOf(variant.value));
const saving = computed(() => (props.baseline ? undefined : savingPercent(variant.value, results.asLoaded)));
const figures = computed(() =>
  (['time', 'layers', 'filament', 'support', 'error'] as const).map((name) => {
    if (!isMeasured(variant.value)) return '–';
    return name === 'support' ? supportText(variant.value) : MEASURES[name].format(MEASURES[name].of(variant.value));
  }),
);
const choices = computed(() =>
  props.baseline ? [] : results.choices.filter((choice) => choice.variant === variant.value),
);
/** A row that is faster than the winner says why it does not win. */
const why = computed(() => {
  const { price, seconds } = variant.value;
  return fault.value?.why ?? (price && seconds < (results.winner?.seconds ?? 0) ? `${price}.` : undefined);
});
</script>

<template>
  <tr
    :class="{ nested: row.nested, faulty: !isEligible(variant) }"
    :tabindex="current ? 0 : -1"
    :aria-level="row.nested ? 2 : 1"
    :aria-expanded="row.expanded"
    :aria-selected="current"
    :data-row="row.id"
  >
    <td class="number muted">{{ row.number }}</td>
    <td>
      <div class="row variant">
        <button
          v-if="row.others"
          class="opener muted"
          tabindex="-1"
          :aria-label="`${row.expanded ? 'Hide' : 'Show'} ${counted(row.others, 'other variant')}`"
          :title="counted(row.others, 'other variant')"
          @click.stop="$emit('toggle')"
          @dblclick.stop
        >
          <ChevronRight :size="14" aria-hidden="true" />
        </button>
        <span v-else class="opener" />
        <span class="picture"><PosePicture v-if="!row.nested" :mesh="mesh" :pose="variant" :size-px="34" /></span>
        <div class="grow">
          <div class="row name">
            <span class="pose">{{ baseline ? 'As loaded, not optimised' : lieName(variant) }}</span>
            <span v-for="{ kind } in choices" :key="kind" class="badge" :class="{ accent: kind === 'recommended' }">
              {{ CHOICE_NAMES[kind] }}
            </span>
          </div>
          <div class="muted small">{{ [anglesOf(variant), methodName(variant)].filter(Boolean).join(' · ') }}</div>
        </div>
        <span
          v-if="variant.warnings.length > 0 && !fault"
          class="warnings row small"
          role="img"
          :aria-label="variant.warnings.join(' ')"
          :title="variant.warnings.join('\n')"
        >
          <TriangleAlert :size="13" />{{ variant.warnings.length }}
        </span>
      </div>
      <p v-if="why" class="why small">
        <span v-if="fault" class="badge" :class="variant.printable ? 'warning' : 'danger'">{{ fault.verdict }}</span>
        {{ capitalised(why) }}
      </p>
    </td>
    <td class="number time">{{ figures[0] }}</td>
    <td v-if="clock.correction" class="number">
      {{ isMeasured(variant) ? roughDuration(clock.finish(variant.seconds).seconds) : '–' }}
    </td>
    <td class="number" :class="saving !== undefined && saving >= 0.05 && !fault ? 'gain' : 'muted'">
      {{ saving === undefined ? '–' : `${formatNumber(saving, 1).replace('-', '−')} %` }}
    </td>
    <td v-for="(figure, index) in figures.slice(1)" :key="index" class="number">{{ figure }}</td>
    <td>
      <AppButton
        kind="quiet"
        :icon="Pin"
        label="Pin to compare"
        tabindex="-1"
        :aria-pressed="pinned"
        @click.stop="results.togglePin(variant)"
        @dblclick.stop
      />
    </td>
  </tr>
</template>

<style scoped>
tr {
  --control-height: 26px;
  outline-offset: -2px;
  background: var(--row, var(--panel));
  cursor: default;
  user-select: none;

  &.nested {
    background: var(--sunken);
  }

  &:hover {
    background: var(--hover);
  }

  &[aria-selected='true'] {
    background: var(--accent-soft);

    td:first-child {
      background: linear-gradient(to right, var(--accent) 3px, transparent 0);
    }
  }
}

td {
  padding-block: 3px;
  line-height: 34px;
  vertical-align: top;
}

td > button {
  vertical-align: middle;
}

/* It runs on beneath the figures, so that it is never cut off. */
.why {
  position: relative;
  width: calc(max(100cqw, 960px) - 170px);
  margin: 2px 0 3px 60px;
  line-height: 1.3;
}

.why .badge {
  margin-right: 3px;
}

.name {
  flex-wrap: wrap;
  gap: 0 8px;
}

.variant {
  min-height: 34px;
  line-height: 1.25;
}

.opener {
  display: grid;
  flex: none;
  place-items: center;
  width: 24px;
  height: 32px;
  margin: 0 -6px 0 -10px;
  border-radius: 4px;
}

button.opener:hover {
  color: var(--text);
}

[aria-expanded='true'] .opener svg {
  rotate: 90deg;
}

.picture {
  display: flex;
  flex: none;
  width: 36px;
}

.pose,
.time {
  font-weight: 600;
}

.nested :is(.pose, .time),
.faulty .time {
  font-weight: 400;
}

[aria-pressed='true'] :deep(svg) {
  fill: currentColor;
}

.gain {
  color: var(--accent);
  font-weight: 550;
}

.faulty .number {
  color: var(--text-muted);
}

.warnings {
  gap: 3px;
  color: var(--warning);
}
</style>
