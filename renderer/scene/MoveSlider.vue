<script setup lang="ts">
import { formatNumber } from '../../core/basics/format.ts';

defineProps<{ count: number }>();
const shown = defineModel<number>({ required: true });
</script>

<template>
  <div class="moves row">
    <input
      class="thumbed grow"
      type="range"
      min="0"
      :max="count"
      :value="shown"
      :style="{ '--to': `${(100 * shown) / count}%` }"
      title="Step through the top layer"
      aria-label="Moves of the top layer"
      :aria-valuetext="`Move ${shown} of ${count}`"
      @input="shown = ($event.target as HTMLInputElement).valueAsNumber"
    />
    <span class="number muted" :style="{ width: `${2 * formatNumber(count).length + 7}ch` }" aria-hidden="true">
      Move {{ formatNumber(shown) }} / {{ formatNumber(count) }}
    </span>
  </div>
</template>

<style scoped>
.moves {
  height: 26px;
  padding: 0 9px;
  font-size: 11px;
}

input {
  height: 100%;
  background: linear-gradient(to right, var(--accent) var(--to), var(--line-strong) 0) center / calc(100% - 14px) 3px
    no-repeat;
}
</style>
