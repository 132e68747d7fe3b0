<script setup lang="ts">
import { Save } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatNumber } from '../../core/basics/format.ts';
import type { SurfaceModel } from '../../core/data/job.ts';
import { SURFACE_NAMES } from '../../core/reports/format-calibration.ts';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import FigureList from '../components/FigureList.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { choicesOf } from '../components/choice.ts';
import StepPanel from './StepPanel.vue';
import SurfaceChart from './SurfaceChart.vue';
import VerdictNotice from './VerdictNotice.vue';
import { useCalibration } from './calibration-store.ts';
import { fitVerdict } from './verdict.ts';

const calibration = useCalibration();
const model = ref<SurfaceModel>('coons');
const saving = ref(false);

const report = computed(() => calibration.draft?.report ?? calibration.saved?.value);
const surface = computed(() => report.value?.surfaces.find((one) => one.model === model.value));

const figures = computed(() => {
  const twoLine = report.value?.calibration.twoLine;
  const fits = (report.value?.surfaces ?? []).flatMap((one): [string, string][] => [
    [`${SURFACE_NAMES[one.model]} MAE`, `${formatNumber(one.maeMmS, 2)} mm/s`],
    [`${SURFACE_NAMES[one.model]} R²`, formatNumber(one.r2, 4)],
  ]);
  return {
    ...(twoLine && {
      'Speed on the lines': `${formatNumber(twoLine.speedMmS, 1)} mm/s`,
      Acceleration: `${formatNumber(twoLine.accelMmS2)} mm/s²`,
    }),
    ...Object.fromEntries(fits),
  };
});

async function save(): Promise<void> {
  saving.value = true;
  await calibration.save(report.value!);
  saving.value = false;
}
</script>

<template>
  <StepPanel title="Review the fit" wide>
    <template #lead>
      {{
        calibration.draft
          ? `Fitted to ${calibration.draft.fileName}. Nothing changes until you save it.`
          : 'Saved in this printer.'
      }}
    </template>
    <template v-if="calibration.draft" #actions>
      <AppButton kind="quiet" :disabled="saving" @click="calibration.restart">Discard</AppButton>
      <AppButton kind="primary" :icon="Save" :busy="saving" @click="save">Save in printer</AppButton>
    </template>

    <template v-if="report">
      <VerdictNotice :verdict="fitVerdict(report)" :saved="!calibration.draft" />
      <AppNotice v-for="warning in report.warnings" :key="warning" kind="warning">{{ warning }}</AppNotice>
      <FigureList class="card" :figures="figures" :columns="Object.keys(figures).length" />
      <figure v-if="surface && report.calibration.samples" class="card stack plot">
        <figcaption class="row">
          <div class="grow">
            <h3>Mean speed by segment length and turn</h3>
            <p class="muted small">
              Dots are the {{ report.calibration.samples.length }} measurements, lines the fitted surface.
            </p>
          </div>
          <SegmentedControl v-model="model" label="Surface" :options="choicesOf(SURFACE_NAMES)" />
        </figcaption>
        <SurfaceChart class="grow" :surface="surface" :samples="report.calibration.samples" />
      </figure>
    </template>
    <AppNotice v-else-if="calibration.saved?.error" kind="error">{{ calibration.saved.error }}</AppNotice>
  </StepPanel>
</template>

<style scoped>
.plot {
  flex: 1;
  min-height: 340px;
  max-height: 760px;
}
</style>
