<script setup lang="ts">
import { CircleQuestionMark, FolderOpen, History, Keyboard, Redo2, Save, SunMoon, Undo2 } from '@lucide/vue';
import { computed } from 'vue';
import AppButton from '../components/AppButton.vue';
import { choicesOf } from '../components/choice.ts';
import MenuButton from '../components/MenuButton.vue';
import logo from '../logo.svg';
import { useProject } from '../plate/project-store.ts';
import { useWork } from '../plate/work-store.ts';
import { useFiles } from '../stores/files.ts';
import { usePreferences } from '../stores/preferences.ts';
import { PAGES, useShell } from '../stores/shell.ts';

const shell = useShell();
const files = useFiles();
const work = useWork();
const project = useProject();
const { chosen } = usePreferences();

const recentItems = computed(() => [
  ...files.recent.map((file) => ({ label: file.name, run: () => files.open(file) })),
  ...files.samples.map((file) => ({ label: file.name, tag: 'Sample', run: () => files.open(file) })),
]);
const themeItems = computed(() =>
  choicesOf({ system: 'Follow the system', light: 'Light', dark: 'Dark' }).map(({ value, label }) => ({
    label,
    checked: chosen.theme === value,
    run: () => (chosen.theme = value),
  })),
);
</script>

<template>
  <header class="bar row">
    <span class="brand row"><img :src="logo" width="24" height="24" alt="" />Tiltwise</span>
    <nav aria-label="Pages">
      <button
        v-for="(label, page) in PAGES"
        :key="page"
        :aria-current="shell.page === page ? 'page' : undefined"
        @click="shell.page = page"
      >
        {{ label }}
      </button>
    </nav>
    <p class="status grow truncate muted" role="status">{{ files.opening && `Reading ${files.opening}…` }}</p>
    <span v-if="shell.page === 'optimise'" class="tools row">
      <AppButton kind="quiet" label="Undo" :icon="Undo2" :disabled="!work.canUndo" @click="work.undo" />
      <AppButton kind="quiet" label="Redo" :icon="Redo2" :disabled="!work.canRedo" @click="work.redo" />
      <AppButton
        kind="quiet"
        label="Save project"
        :icon="Save"
        :busy="project.saving"
        :disabled="!project.canSave"
        @click="project.save"
      />
    </span>
    <AppButton :icon="FolderOpen" :busy="Boolean(files.opening)" @click="files.choose">Open…</AppButton>
    <span class="tools row">
      <MenuButton kind="quiet" label="Recent files and samples" :icon="History" :items="recentItems" />
      <MenuButton kind="quiet" label="Theme" :icon="SunMoon" :items="themeItems" />
      <AppButton kind="quiet" label="Keyboard shortcuts" :icon="Keyboard" @click="shell.dialog = 'shortcuts'" />
      <AppButton kind="quiet" :icon="CircleQuestionMark" @click="shell.dialog = 'manual'">Help</AppButton>
    </span>
  </header>
</template>

<style scoped>
.bar {
  padding: 0 10px 0 14px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}

.brand {
  width: calc(var(--sidebar-width) - 22px);
  font-size: 15px;
  font-weight: 650;
  letter-spacing: -0.01em;
}

nav {
  display: flex;
  align-self: stretch;
  margin-bottom: -1px;
}

nav button {
  padding: 2px 14px 0;
  border-bottom: 2px solid transparent;
  outline-offset: -4px;
  color: var(--text-muted);
  font-weight: 550;

  &:hover {
    color: var(--text);
  }

  &[aria-current] {
    border-color: var(--accent);
    color: var(--text);
  }
}

.status {
  text-align: right;
}

.tools {
  gap: 2px;
}
</style>
