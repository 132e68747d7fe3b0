<script setup lang="ts">
import { Layers2 } from '@lucide/vue';
import { computed } from 'vue';
import type { TimeBreakdown } from '../../core/data/breakdown.ts';
import AppButton from '../components/AppButton.vue';

const props = defineProps<{ layers: TimeBreakdown['layers'] }>();
const top = defineModel<number>('top', { required: true });
const bottom = defineModel<number>('bottom', { required: true });
const single = defineModel<boolean>('single', { required: true });

const heightOf = (layer: number): string => `${props.layers[layer]?.topMm.toFixed(2)} mm`;
const shareOf = (layer: number): string => `${(100 * layer) / Math.max(1, props.layers.length - 1)}%`;
const track = computed(() => ({ '--from': shareOf(bottom.value), '--to': shareOf(top.value) }));

function thumb(layer: number): Record<string, string | number> {
  const { length } = props.layers;
  const text = `Layer ${layer + 1} of ${length}, at ${heightOf(layer)}`;
  return {
    type: 'range',
    min: 0,
    max: length - 1,
    value: layer,
    'aria-orientation': 'vertical',
    'aria-valuetext': text,
  };
}

const valueOf = ({ target }: Event): number => (target as HTMLInputElement).valueAsNumber;
</script>

<template>
  <div class="layers">
    <p class="readout" aria-hidden="true">
      <strong>{{ top + 1 }}</strong>
      <span class="muted">{{ heightOf(top) }}</span>
    </p>
    <div class="track" :style="track">
      <input v-bind="thumb(top)" class="thumbed" aria-label="Top layer" @input="top = valueOf($event)" />
      <input
        v-if="!single"
        v-bind="thumb(bottom)"
        class="thumbed bottom"
        aria-label="Bottom layer"
        @input="bottom = valueOf($event)"
      />
    </div>
    <p class="readout" aria-hidden="true">
      <strong>{{ bottom + 1 }}</strong>
    </p>
    <AppButton kind="quiet" :icon="Layers2" label="This layer only" :aria-pressed="single" @click="single = !single" />
  </div>
</template>

<style scoped>
.layers {
  display: grid;
  grid-template-rows: auto minmax(0, 1fr) auto auto;
  justify-items: center;
  gap: 2px;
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

.track {
  position: relative;
  width: 24px;
  background: linear-gradient(to top, var(--line-strong) var(--from), var(--accent) 0 var(--to), var(--line-strong) 0)
    center / 3px calc(100% - 14px) no-repeat;
}

input {
  position: absolute;
  width: 100%;
  height: 100%;
  direction: rtl;
  writing-mode: vertical-lr;
}

/* A click on the track moves the top. */
.bottom {
  pointer-events: none;
}
</style>
