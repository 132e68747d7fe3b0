<script setup lang="ts">
defineProps<{ title: string; sidebarLabel: string }>();
</script>

<template>
  <div class="layout">
    <h1 class="visually-hidden">{{ title }}</h1>
    <aside :aria-label="sidebarLabel">
      <div class="scroll"><slot name="sidebar" /></div>
      <div v-if="$slots.actions" class="actions stack"><slot name="actions" /></div>
    </aside>
    <div class="content"><slot /></div>
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / var(--sidebar-width) minmax(0, 1fr);
  height: 100%;
}

aside,
.content {
  display: flex;
  flex-direction: column;
}

aside {
  --field-width: 128px;
  border-right: 1px solid var(--line);
  background: var(--panel);
}

.scroll {
  position: relative;
  flex: 1;
  overflow: hidden auto;
}

.actions {
  --control-height: 36px;
  padding: 10px 14px 12px;
  border-top: 1px solid var(--line);
}
</style>
