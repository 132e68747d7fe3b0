<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration } from '../../core/basics/format.ts';
import type { Material } from '../../core/data/material.ts';
import type { Variant } from '../../core/data/variant.ts';
import { roughDuration, temperatures } from '../results/finish.ts';
import { usePreferences } from '../stores/preferences.ts';

const props = defineProps<{ variant: Variant; material: Material }>();
const preferences = usePreferences();

const finish = computed(() => {
  const { name, preparationSeconds } = preferences.printer;
  const { seconds } = props.variant;
  return {
    time: roughDuration(seconds + preparationSeconds),
    sum: `The selected row: ${formatDuration(seconds)} of printing, and ${formatDuration(preparationSeconds)} allowed for heating and homing on ${name}.`,
  };
});
</script>

<template>
  <div class="ticket" role="group" aria-label="The print to export" :title="finish.sum">
    <p>
      Finished in <strong>about {{ finish.time }}</strong>
    </p>
    <p class="muted small">{{ temperatures(material) }}</p>
  </div>
</template>

<style scoped>
.ticket {
  flex: none;
  line-height: 1.3;
  text-align: right;
}
</style>
