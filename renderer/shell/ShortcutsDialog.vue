<script setup lang="ts">
import AppDialog from '../components/AppDialog.vue';
import { useShell } from '../stores/shell.ts';
import { keysOf, SHORTCUTS } from './shortcuts.ts';

const shell = useShell();
const SECTIONS: Record<string, [action: string, keys: string[]][]> = {
  Anywhere: SHORTCUTS.map(({ label, command }) => [label, keysOf(command)]),
  'In the table': [
    ['Select a variant', ['↑', '↓']],
    ['Open or close an orientation', ['→', '←']],
    ['Pin to compare', ['P']],
  ],
  'In the 3D view': [
    ['Orbit', ['Drag', 'Arrows']],
    ['Pan', ['Right drag', 'Shift + arrows']],
    ['Zoom', ['Wheel', '+', '−']],
    ['Pick the face at the centre', ['Enter']],
  ],
};
</script>

<template>
  <AppDialog title="Keyboard shortcuts" :width-px="660">
    <div class="columns">
      <section v-for="(rows, title) in SECTIONS" :key="title">
        <h3>{{ title }}</h3>
        <dl>
          <div v-for="[action, keys] in rows" :key="action" class="row">
            <dt class="grow muted">{{ action }}</dt>
            <dd>
              <kbd v-for="key in keys" :key="key">{{ key }}</kbd>
            </dd>
          </div>
        </dl>
      </section>
    </div>
    <p class="muted small">Tiltwise {{ shell.version }}</p>
  </AppDialog>
</template>

<style scoped>
.columns {
  column-count: 2;
  column-gap: 40px;
}

section {
  padding-bottom: 14px;
  break-inside: avoid;
}

h3,
dl > div {
  line-height: 26px;
}

kbd {
  margin-left: 3px;
}
</style>
