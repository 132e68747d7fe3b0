<script setup lang="ts">
import ChartCanvas from '../components/ChartCanvas.vue';

defineProps<{ caption: string; label: string; config: InstanceType<typeof ChartCanvas>['config'] }>();
</script>

<template>
  <figure>
    <figcaption class="row">
      <span class="grow truncate muted small">{{ caption }}</span>
      <slot />
    </figcaption>
    <ChartCanvas :label="label" :config="config" />
  </figure>
</template>

<style scoped>
figure {
  --control-height: 24px;
  display: grid;
  grid-template: 24px minmax(0, 1fr) / minmax(0, 1fr);
  padding: 6px 12px 8px;
}

figcaption {
  padding-left: 2px;
}
</style>
