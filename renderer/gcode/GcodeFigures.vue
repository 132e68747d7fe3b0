<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import { clockSeconds, type ClockCorrection } from '../../core/data/clock-time.ts';
import type { GcodeEstimate } from '../../core/data/gcode-estimate.ts';
import AppNotice from '../components/AppNotice.vue';
import FigureList from '../components/FigureList.vue';
import FoldSection from '../components/FoldSection.vue';
import { roughDuration } from '../results/finish.ts';
import { inAppWords, MODEL_LABELS } from '../settings/labels.ts';
import { usePreferences } from '../stores/preferences.ts';

const props = defineProps<{
  name: string;
  printerName: string;
  estimate: GcodeEstimate;
  correction?: ClockCorrection;
}>();

function differenceText(seconds: number, oursSeconds = props.estimate.seconds): string {
  const percent = Math.round(1000 * (seconds / oursSeconds - 1)) / 10;
  if (!Number.isFinite(percent)) return '';
  return `${percent > 0 ? '+' : percent < 0 ? '−' : ''}${formatNumber(Math.abs(percent), Math.abs(percent) < 10 ? 1 : 0)} %`;
}

const printingSeconds = computed(() => props.estimate.seconds + props.estimate.toolChangeSeconds);
/** Our time for what the slicer's figure covers, where that is less than the whole file. */
const modelSeconds = computed(() => {
  const { preparationSeconds, comparableSeconds } = props.estimate.slicer;
  return preparationSeconds === undefined ? undefined : comparableSeconds;
});

const showsModels = usePreferences().remembered('unfold-models', [false, true]);
const slicerName = computed(() => props.estimate.slicer.name?.match(/[\p{L}\d]+/u)?.[0] ?? 'The slicer');
/** The firmware planner uses no speed surface, so a warning about one belongs with the models that do. */
const isAboutModels = (warning: string): boolean => warning.includes('speed surface');
const warnings = computed(() => props.estimate.warnings.filter((warning) => !isAboutModels(warning)));
/** Timing a file is no reason to calibrate. */
const modelNotes = computed(() =>
  props.estimate.warnings.filter(isAboutModels).map((note) => note.replace(/ Run "tiltwise calibrate".*/, '')),
);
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
        <dd class="time">{{ formatDuration(printingSeconds) }}</dd>
        <dd v-if="estimate.toolChangeSeconds > 0" class="muted small">
          With the file’s allowance of {{ formatDuration(estimate.toolChangeSeconds) }} for changing filament.
        </dd>
      </div>
      <div>
        <dt class="muted small">{{ slicerName }} says</dt>
        <dd v-if="estimate.slicer.seconds === undefined" class="muted">No time is stated in the file.</dd>
        <dd v-else class="time claim">
          {{ formatDuration(estimate.slicer.seconds) }}
          <span class="muted small">{{
            differenceText(estimate.slicer.seconds, estimate.slicer.comparableSeconds)
          }}</span>
        </dd>
        <dd
          v-if="modelSeconds !== undefined"
          class="muted small"
          :title="`Tiltwise gives ${formatDuration(modelSeconds)} for the same.`"
        >
          That leaves out the start code, as does the comparison.
        </dd>
      </div>
    </dl>
    <p v-if="correction" class="muted small">
      Finished in about {{ roughDuration(clockSeconds(printingSeconds, correction)) }} by the clock, as learnt from this
      printer’s jobs.
    </p>
    <p v-else-if="untimed" class="muted small">
      <template v-if="estimate.preparationSeconds > 0">
        Finished in about {{ roughDuration(printingSeconds + estimate.preparationSeconds) }}, with the printer’s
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
      <p v-for="note in modelNotes" :key="note" class="muted small">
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
