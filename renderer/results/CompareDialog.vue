<script setup lang="ts">
import { computed } from 'vue';
import type { Mesh } from '../../core/data/part.ts';
import type { Variant } from '../../core/data/variant.ts';
import { service } from '../bridge/host.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import BuildPicture from '../pictures/BuildPicture.vue';
import PosePicture from '../pictures/PosePicture.vue';
import { latestAnswer } from '../stores/latest.ts';
import FeatureComparison from './FeatureComparison.vue';
import VariantNotes from './VariantNotes.vue';
import { isMeasured, MEASURES, methodName, poseName, specOf, withUnit } from './variants.ts';

const props = defineProps<{ mesh: Mesh; variants: Variant[]; searchId?: string }>();
defineEmits<{ choose: [variant: Variant]; close: [] }>();

// One after the other, because an inspection cancels the one before it.
const inspections = latestAnswer(
  () => props.searchId,
  async () => {
    const found = [];
    for (const variant of props.variants)
      found.push(await service.inspect(props.searchId!, specOf(variant), 'comparison'));
    return found;
  },
);

const rows = computed(() =>
  Object.values(MEASURES).map((measure) => {
    const values = props.variants.map(measure.of);
    const gap = Math.abs(values[1] - values[0]);
    const differs = props.variants.every(isMeasured) && measure.format(gap) !== measure.format(0);
    const cells = props.variants.map((variant, side) => ({
      text: isMeasured(variant) ? withUnit(measure, values[side]) : '–',
      lead: differs && values[side] < values[1 - side] ? `−${withUnit(measure, gap)}` : undefined,
    }));
    return { label: measure.label, cells };
  }),
);
</script>

<template>
  <AppDialog title="Compare two variants" :width-px="820" @close="$emit('close')">
    <table class="data-table">
      <thead>
        <tr>
          <td class="labels" />
          <th v-for="(variant, side) in variants" :key="side" scope="col">
            <div class="row">
              <BuildPicture
                v-if="inspections?.value"
                :preview="inspections.value[side].preview"
                :width-px="140"
                :height-px="116"
              />
              <PosePicture v-else class="waiting" :mesh="mesh" :pose="variant" :size-px="116" />
              <div class="stack grow name">
                <h3>{{ poseName(variant) }}</h3>
                {{ methodName(variant) }}
                <AppButton @click="($emit('choose', variant), $emit('close'))">Select this one</AppButton>
              </div>
            </div>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ label, cells } in rows" :key="label">
          <th class="muted" scope="row">{{ label }}</th>
          <td v-for="({ text, lead }, side) in cells" :key="side">
            {{ text }} <span v-if="lead" class="lead small">{{ lead }}</span>
          </td>
        </tr>
      </tbody>
      <FeatureComparison
        v-if="inspections?.value"
        :sides="inspections.value.map(({ breakdown }) => breakdown.features)"
      />
      <tfoot>
        <tr v-if="searchId && !inspections?.value">
          <td class="muted" colspan="3">{{ inspections?.error ?? 'Timing each feature…' }}</td>
        </tr>
        <tr>
          <td />
          <td v-for="(variant, side) in variants" :key="side">
            <div class="stack"><VariantNotes :variant="variant" /></div>
          </td>
        </tr>
      </tfoot>
    </table>
  </AppDialog>
</template>

<style scoped>
table {
  font-variant-numeric: tabular-nums;
  table-layout: fixed;
}

.labels {
  width: 110px;
}

tbody > tr > * {
  padding-block: 3px;
}

.waiting {
  margin-inline: 12px;
}

.name {
  align-items: flex-start;
  gap: 2px;

  button {
    margin-top: 6px;
    color: var(--text);
  }
}

h3 {
  color: var(--text);
}

.lead {
  margin-left: 6px;
  color: var(--accent);
  font-weight: 550;
}

tfoot td {
  padding-block: 8px 0;
  border: 0;
  vertical-align: top;
}
</style>
