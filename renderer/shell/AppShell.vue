<script setup lang="ts">
import { defineAsyncComponent, watchEffect } from 'vue';
import OptimisePage from '../optimise/OptimisePage.vue';
import PlateChoice from '../plate/PlateChoice.vue';
import { useProject } from '../plate/project-store.ts';
import { useWork } from '../plate/work-store.ts';
import SetupBars from '../printers/SetupBars.vue';
import SetupDialogs from '../printers/SetupDialogs.vue';
import { useGcode } from '../stores/gcode.ts';
import { useShell } from '../stores/shell.ts';
import DropOverlay from './DropOverlay.vue';
import NoticeStack from './NoticeStack.vue';
import ShortcutsDialog from './ShortcutsDialog.vue';
import TopBar from './TopBar.vue';

const shell = useShell();
const work = useWork();
const project = useProject();
const gcode = useGcode();

const PAGE_COMPONENTS = {
  optimise: OptimisePage,
  gcode: defineAsyncComponent(() => import('../gcode/GcodePage.vue')),
  printers: defineAsyncComponent(() => import('../printers/PrintersPage.vue')),
  calibration: defineAsyncComponent(() => import('../calibration/CalibrationPage.vue')),
};

const DIALOGS = {
  manual: defineAsyncComponent(() => import('../manual/ManualDialog.vue')),
  shortcuts: ShortcutsDialog,
};

watchEffect(() => {
  const name = shell.page === 'gcode' ? gcode.opened?.file.name : work.objects.length > 0 && work.present.name;
  document.title = name ? `${name} – Tiltwise` : 'Tiltwise';
});
</script>

<template>
  <div class="shell">
    <TopBar />
    <main>
      <KeepAlive><component :is="PAGE_COMPONENTS[shell.page]" /></KeepAlive>
    </main>
    <div><SetupBars /><NoticeStack /></div>
    <DropOverlay />
    <SetupDialogs />
    <PlateChoice v-if="project.question" :file="project.question.file" @answer="project.question?.answer($event)" />
    <component :is="DIALOGS[shell.dialog]" v-if="shell.dialog" @close="shell.dialog = undefined" />
  </div>
</template>

<style scoped>
.shell {
  display: grid;
  grid-template: 44px minmax(0, 1fr) auto / minmax(0, 1fr);
  min-width: 1000px;
  height: 100%;
  min-height: 560px;
}

main {
  position: relative;
  overflow: hidden;
}
</style>
