<script setup lang="ts">
import { computed } from 'vue';
import { formatDegrees, formatDuration } from '../../core/basics/format.ts';
import { counted } from '../../core/basics/phrases.ts';
import { isEligible, type Variant } from '../../core/data/variant.ts';
import { angleTable } from '../../core/reports/format-variant.ts';
import { faultOf, isMeasured, methodName, orientationOf } from './variants.ts';

const props = defineProps<{ variants: Variant[]; selected: Variant }>();
defineEmits<{ select: [variant: Variant] }>();
const table = computed(() => angleTable(props.variants));
</script>

<template>
  <div class="angles">
    <p class="muted small">The best variant at each turn. Grey ones would not print.</p>
    <table aria-label="Turns about X and Y">
      <thead>
        <tr>
          <td />
          <th v-for="ry in table.rys" :key="ry" scope="col">θy {{ formatDegrees(ry) }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(rx, row) in table.rxs" :key="rx">
          <th scope="row">θx {{ formatDegrees(rx) }}</th>
          <td v-for="(variant, column) in table.cells[row]" :key="column">
            <button
              v-if="variant"
              :class="{ faulty: !isEligible(variant) }"
              :aria-pressed="orientationOf(variant) === orientationOf(selected)"
              :title="faultOf(variant)?.why ?? methodName(variant)"
              @click="$emit('select', variant)"
            >
              <template v-if="isMeasured(variant)">
                <span class="time">{{ formatDuration(variant.seconds) }}</span>
                <span class="muted">{{ counted(variant.layers, 'layer') }}</span>
              </template>
              <template v-else>Ruled out</template>
            </button>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.angles {
  display: grid;
  grid-template-rows: auto 1fr;
  padding: 6px 8px;
  overflow: auto;
}

table {
  width: 100%;
  height: 100%;
  border-spacing: 3px;
  font-size: 11px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

p {
  padding: 2px 6px;
}

th {
  color: var(--text-muted);
  font-weight: 500;
}

td {
  padding: 0;
}

button {
  display: grid;
  place-content: center;
  width: 100%;
  height: 100%;
  border-radius: var(--radius);
  background: var(--accent-soft);
  text-align: center;

  &.faulty {
    background: var(--sunken);
    color: var(--text-muted);
  }

  &[aria-pressed='true'] {
    box-shadow: inset 0 0 0 1.5px var(--accent);
  }
}

:not(.faulty) > .time {
  font-weight: 600;
}
</style>
