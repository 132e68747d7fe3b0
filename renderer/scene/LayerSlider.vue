<script setup lang="ts">
import { Layers2 } from '@lucide/vue';
import { computed } from 'vue';
import type { TimeBreakdown } from '../../core/data/breakdown.ts';
import AppButton from '../components/AppButton.vue';

const props = defineProps<{ layers: TimeBreakdown['layers'] }>();
const layer = defineModel<number>({ required: true });
const single = defineModel<boolean>('single', { required: true });
const topMm = computed(() => props.layers[layer.value]?.topMm.toFixed(2));
</script>

<template>
  <div class="layers">
    <p class="readout" aria-hidden="true">
      <strong>{{ layer + 1 }}</strong>
      <span class="muted">{{ topMm }} mm</span>
    </p>
    <input
      type="range"
      min="0"
      :max="layers.length - 1"
      :style="{ '--filled': single ? '0%' : `${(100 * layer) / Math.max(1, layers.length - 1)}%` }"
      :value="layer"
      aria-label="Layer"
      aria-orientation="vertical"
      :aria-valuetext="`Layer ${layer + 1} of ${layers.length}, at ${topMm} mm`"
      @input="layer = ($event.target as HTMLInputElement).valueAsNumber"
    />
    <AppButton kind="quiet" :icon="Layers2" label="This layer only" :aria-pressed="single" @click="single = !single" />
  </div>
</template>

<style scoped>
.layers {
  display: grid;
  grid-template-rows: auto minmax(0, 1fr) auto;
  justify-items: center;
  gap: 4px;
  width: 66px;
  padding: 6px 0 4px;
}

.readout {
  display: grid;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  line-height: 1.25;
  text-align: center;
  white-space: nowrap;

  span {
    font-size: 10.5px;
  }
}

input {
  width: 24px;
  height: 100%;
  margin: 0;
  outline: none;
  background: linear-gradient(to top, var(--accent) var(--filled), var(--line-strong) 0) center / 3px calc(100% - 14px)
    no-repeat;
  direction: rtl;
  writing-mode: vertical-lr;
  appearance: none;
  cursor: pointer;

  &::-webkit-slider-thumb {
    width: 14px;
    height: 14px;
    border: 3px solid var(--accent);
    border-radius: 50%;
    background: var(--panel);
    appearance: none;
  }

  &:focus-visible::-webkit-slider-thumb {
    box-shadow:
      0 0 0 2px var(--panel),
      0 0 0 4px var(--accent);
  }
}
</style>
