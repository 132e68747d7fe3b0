<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import type { GcodeEstimate } from '../../core/data/gcode-estimate.ts';
import AppNotice from '../components/AppNotice.vue';
import FigureList from '../components/FigureList.vue';
import FoldSection from '../components/FoldSection.vue';
import { roughDuration } from '../results/finish.ts';
import { inAppWords, MODEL_LABELS } from '../settings/labels.ts';
import { usePreferences } from '../stores/preferences.ts';

const props = defineProps<{ name: string; printerName: string; estimate: GcodeEstimate }>();

function differenceText(seconds: number): string {
  const percent = Math.round(1000 * (seconds / props.estimate.seconds - 1)) / 10;
  if (!Number.isFinite(percent)) return '';
  return `${percent > 0 ? '+' : percent < 0 ? '−' : ''}${formatNumber(Math.abs(percent), Math.abs(percent) < 10 ? 1 : 0)} %`;
}

const showsModels = usePreferences().remembered('unfold-models', [false, true]);
const slicerName = computed(() => props.estimate.slicer.name?.match(/[\p{L}\d]+/u)?.[0] ?? 'The slicer');
/** The firmware planner uses no speed surface, so a warning about one belongs with the models that do. */
const isAboutModels = (warning: string): boolean => warning.includes('speed surface');
const warnings = computed(() => props.estimate.warnings.filter((warning) => !isAboutModels(warning)));
const figures = computed(() => {
  const { grams, filamentMm, cost, layers } = props.estimate;
  return {
    Filament: `${formatNumber(grams, 1)} g`,
    Length: `${formatNumber(filamentMm / 1000, 2)} m`,
    Cost: formatNumber(cost, 2),
    Layers: formatNumber(layers),
  };
});
const untimed = computed(() =>
  props.estimate.untimed.map(({ command, count }) => (count > 1 ? `${command} ×${count}` : command)).join(', '),
);
</script>

<template>
  <section class="figures stack" aria-label="Times">
    <h2 class="truncate" :title="name">{{ name }}</h2>
    <dl class="stack">
      <div>
        <dt class="muted small">On {{ printerName }}</dt>
        <dd class="time">{{ formatDuration(estimate.seconds) }}</dd>
      </div>
      <div>
        <dt class="muted small">{{ slicerName }} says</dt>
        <dd v-if="estimate.slicer.seconds === undefined" class="muted">No time is stated in the file.</dd>
        <dd v-else class="time claim">
          {{ formatDuration(estimate.slicer.seconds) }}
          <span class="muted small">{{ differenceText(estimate.slicer.seconds) }}</span>
        </dd>
      </div>
    </dl>
    <p v-if="untimed" class="muted small">
      <template v-if="estimate.preparationSeconds > 0">
        Finished in about {{ roughDuration(estimate.seconds + estimate.preparationSeconds) }}, with the printer’s
        allowance for
      </template>
      <template v-else>That leaves out</template>
      heating, homing and macros ({{ untimed }}).
    </p>
    <FigureList :figures="figures" :columns="4" />
    <AppNotice v-for="warning in warnings" :key="warning" kind="warning" class="small">
      {{ inAppWords(warning) }}
    </AppNotice>
    <FoldSection v-model:open="showsModels" title="Published models">
      <table class="data-table small" aria-label="Each model’s time, and its difference from the firmware planner’s">
        <tbody>
          <tr v-for="{ model, seconds } in estimate.models.slice(1)" :key="model">
            <th scope="row">{{ MODEL_LABELS[model] }}</th>
            <td class="number">{{ formatDuration(seconds) }}</td>
            <td class="number muted">{{ differenceText(seconds) }}</td>
          </tr>
        </tbody>
      </table>
      <p v-for="note in estimate.warnings.filter(isAboutModels)" :key="note" class="muted small">
        {{ inAppWords(note) }}
      </p>
    </FoldSection>
  </section>
</template>

<style scoped>
.figures {
  gap: 12px;
  padding: 12px 14px;
  overflow-wrap: anywhere;
}

.time {
  font-size: 26px;
  font-weight: 600;
  letter-spacing: -0.02em;
  line-height: 1.25;
}

.claim {
  font-size: 19px;
}

th,
td {
  padding: 5px 0;
}

td {
  padding-left: 6px;
}
</style>
