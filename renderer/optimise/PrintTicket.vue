<script setup lang="ts">
import { computed } from 'vue';
import type { Material } from '../../core/data/material.ts';
import { useClock } from '../hosts/clock-store.ts';
import { roughDuration, temperatures } from '../results/finish.ts';

const props = defineProps<{ subject: string; seconds: number; material: Material }>();
const clock = useClock();

const finish = computed(() => clock.finish(props.seconds));
</script>

<template>
  <div class="ticket" role="group" aria-label="The print to export" :title="`${subject}: ${finish.sum}`">
    <p>
      Finished in <strong>about {{ roughDuration(finish.seconds) }}</strong>
      <template v-if="clock.correction"> by the clock</template>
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
