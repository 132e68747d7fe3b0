<script setup lang="ts">
import { computed } from 'vue';
import type { Mesh } from '../../core/data/part.ts';
import type { Variant } from '../../core/data/variant.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import PosePicture from '../pictures/PosePicture.vue';
import VariantNotes from './VariantNotes.vue';
import { isMeasured, MEASURES, methodName, poseName, withUnit } from './variants.ts';

const props = defineProps<{ mesh: Mesh; variants: Variant[] }>();
defineEmits<{ choose: [variant: Variant]; close: [] }>();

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
  <AppDialog title="Compare two variants" :width-px="680" @close="$emit('close')">
    <table class="data-table">
      <thead>
        <tr>
          <td class="labels" />
          <th v-for="(variant, side) in variants" :key="side" scope="col">
            <PosePicture :mesh="mesh" :pose="variant" :size-px="110" />
            <h3>{{ poseName(variant) }}</h3>
            {{ methodName(variant) }}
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
        <tr class="last">
          <td />
          <td v-for="(variant, side) in variants" :key="side">
            <div class="stack">
              <AppButton @click="($emit('choose', variant), $emit('close'))">Select this one</AppButton>
              <VariantNotes :variant="variant" />
            </div>
          </td>
        </tr>
      </tbody>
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

h3 {
  color: var(--text);
}

.lead {
  margin-left: 6px;
  color: var(--accent);
  font-weight: 550;
}

.last td {
  padding-block: 12px 0;
  border: 0;
  vertical-align: top;
}
</style>
