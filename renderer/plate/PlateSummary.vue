<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import type { Plate, PlateResult } from '../../core/data/plate-result.ts';
import AppNotice from '../components/AppNotice.vue';
import FigureList from '../components/FigureList.vue';
import { anglesOf, lieName, methodName, supportText } from '../results/variants.ts';
import { inAppWords } from '../settings/labels.ts';
import { useWork } from './work-store.ts';

const props = defineProps<{ result: PlateResult; plate: Plate }>();
const work = useWork();

const rows = computed(() => props.plate.objects.map((index) => ({ index, object: props.result.objects[index] })));

/** Objects are grouped afresh, so only the totals of all plates can be compared. */
const comparison = computed(() => {
  const { total, asLoaded } = props.result;
  if (!asLoaded?.seconds || !total.printable) return undefined;
  const percent = 100 * (1 - total.seconds / asLoaded.seconds);
  const lead = total.plates > 1 ? `All plates: ${formatDuration(total.seconds)}, ` : '';
  const change = `${formatNumber(Math.abs(percent), 1)} % ${percent > 0 ? 'less' : 'more'} than`;
  const text = `${lead}${Math.abs(percent) < 0.05 ? 'the same as' : change} as loaded (${formatDuration(asLoaded.seconds)})`;
  return { isGain: percent >= 0.05, text };
});

const figures = computed(() => {
  const { grams, filamentMm, cost, layers } = props.plate;
  return {
    Filament: `${formatNumber(grams, 1)} g, ${formatNumber(filamentMm / 1000, 2)} m`,
    Cost: formatNumber(cost, 2),
    Layers: formatNumber(layers),
  };
});

/** Copies share theirs, and each is said once. */
const warnings = computed(() => {
  const named = rows.value.flatMap(({ index, object }) =>
    object.warnings.map((warning) => (work.isLone ? warning : `${work.objects[index].name}: ${warning}`)),
  );
  const close = props.result.clashes
    .filter(({ kind, objects }) => kind === 'close' && props.plate.objects.includes(objects[0]))
    .map(({ message }) => message);
  return [...new Set([...close, ...props.result.warnings, ...named])].map(inAppWords);
});
</script>

<template>
  <div class="summary stack" tabindex="0">
    <div v-if="plate.seconds > 0">
      <p class="headline">{{ formatDuration(plate.seconds) }}</p>
      <p v-if="comparison" :class="comparison.isGain ? 'gain' : 'muted'">{{ comparison.text }}</p>
    </div>
    <AppNotice v-if="!plate.printable" kind="error" class="small">
      <strong>Not printable.</strong> {{ inAppWords(plate.reason ?? '') }}
    </AppNotice>
    <FigureList v-if="plate.seconds > 0" :figures="figures" :columns="3" />
    <table class="data-table" aria-label="Objects of this plate">
      <thead>
        <tr>
          <th>Object</th>
          <th class="number">Time</th>
          <th class="number">Grams</th>
          <th class="number">Cost</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ index, object } in rows"
          :key="index"
          :class="{ selected: work.selected.includes(index) }"
          @click="work.select([index])"
        >
          <th scope="row">
            <strong class="name">{{ work.labels[index] }}</strong>
            <span class="name small" :title="anglesOf(object)">{{ lieName(object) }}</span>
            <span class="name muted small">{{ methodName(object) }}</span>
            <span v-if="object.supportMm3 > 0" class="name muted small">Support: {{ supportText(object) }}</span>
          </th>
          <td class="number">{{ object.seconds > 0 ? formatDuration(object.seconds) : '–' }}</td>
          <td class="number">{{ formatNumber(object.grams, 1) }}</td>
          <td class="number">{{ formatNumber(object.cost, 2) }}</td>
        </tr>
      </tbody>
    </table>
    <AppNotice v-for="warning in warnings" :key="warning" kind="warning" class="small">{{ warning }}</AppNotice>
  </div>
</template>

<style scoped>
.summary {
  padding: 10px 14px;
  overflow: auto;
  outline-offset: -2px;
}

.headline {
  font-size: 20px;
  font-weight: 650;
}

.gain {
  color: var(--accent);
  font-weight: 550;
}

.data-table :is(th, td) {
  padding: 5px 4px;
  vertical-align: top;
}

tbody tr {
  cursor: pointer;

  &:hover {
    background: var(--hover);
  }

  &.selected {
    background: var(--accent-soft);
  }
}

.name {
  display: block;
  line-height: 1.3;
  overflow-wrap: anywhere;
}
</style>
