<script setup lang="ts">
import { formatNumber } from '../../core/basics/format.ts';
import type { ValidationReport } from '../../core/data/calibration-report.ts';
import { formatPrediction, SURFACE_NAMES } from '../../core/reports/format-calibration.ts';
import AppNotice from '../components/AppNotice.vue';

defineProps<{ report: ValidationReport }>();
</script>

<template>
  <div class="card stack">
    <AppNotice v-for="warning in report.warnings" :key="warning" kind="warning">{{ warning }}</AppNotice>
    <table class="data-table" aria-label="Measured and predicted times">
      <thead>
        <tr>
          <th scope="col">Path</th>
          <th scope="col" class="number">Measured</th>
          <th v-for="name in SURFACE_NAMES" :key="name" scope="col" class="number">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, measuredSeconds, predictedSeconds } in report.paths" :key="name">
          <th scope="row">{{ name }}</th>
          <td class="number">{{ formatNumber(measuredSeconds, 1) }} s</td>
          <td v-for="(_, model) in SURFACE_NAMES" :key="model" class="number">
            {{ formatPrediction(predictedSeconds[model], measuredSeconds) }}
          </td>
        </tr>
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" colspan="2">Mean error</th>
          <td v-for="(_, model) in SURFACE_NAMES" :key="model" class="number">
            {{ formatNumber(report.meanErrorPercent[model], 1) }} %
          </td>
        </tr>
      </tfoot>
    </table>
  </div>
</template>

<style scoped>
.card {
  padding-block: 8px;
}

th::first-letter {
  text-transform: uppercase;
}

tfoot :is(th, td) {
  border: 0;
  font-weight: 600;
}
</style>
