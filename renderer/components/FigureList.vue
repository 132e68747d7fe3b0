<script setup lang="ts">
defineProps<{ figures: Record<string, string>; columns: number }>();
</script>

<template>
  <dl :style="{ gridTemplateColumns: `repeat(${columns}, auto)` }">
    <div v-for="(value, label) in figures" :key="label">
      <dt class="muted small">{{ label }}</dt>
      <dd>{{ value }}</dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  gap: 6px 12px;
  line-height: 1.35;
}

dd {
  font-weight: 550;
  font-variant-numeric: tabular-nums;
}
</style>
