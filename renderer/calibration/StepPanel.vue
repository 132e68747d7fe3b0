<script setup lang="ts">
defineProps<{ title: string; wide?: boolean }>();
</script>

<template>
  <section class="panel" :aria-label="title">
    <div class="column stack" :class="{ wide }">
      <header class="row">
        <div class="grow">
          <h2>{{ title }}</h2>
          <p class="muted"><slot name="lead" /></p>
        </div>
        <slot name="actions" />
      </header>
      <slot />
    </div>
  </section>
</template>

<style scoped>
.panel {
  flex: 1;
  overflow-y: auto;
}

.column {
  gap: 16px;
  max-width: 760px;
  min-height: 100%;
  margin: 0 auto;
  padding: 24px;

  &.wide {
    max-width: 1400px;
  }
}

h2 {
  font-size: 18px;
  letter-spacing: -0.01em;
}

p {
  overflow-wrap: anywhere;
}
</style>
