<script setup lang="ts">
import { FileCode, FolderOpen, MonitorOff } from '@lucide/vue';
import { computed, watch } from 'vue';
import FeatureChart from '../charts/FeatureChart.vue';
import LayerChart from '../charts/LayerChart.vue';
import AppButton from '../components/AppButton.vue';
import EmptyState from '../components/EmptyState.vue';
import SidebarLayout from '../components/SidebarLayout.vue';
import SplitPanes from '../components/SplitPanes.vue';
import { useHosts } from '../hosts/hosts-store.ts';
import SceneView from '../scene/SceneView.vue';
import { hasWebGl } from '../scene/webgl.ts';
import MachineFields from '../settings/MachineFields.vue';
import { useFiles } from '../stores/files.ts';
import { useGcode } from '../stores/gcode.ts';
import { useShell } from '../stores/shell.ts';
import GcodeFigures from './GcodeFigures.vue';

const shell = useShell();
const files = useFiles();
const gcode = useGcode();
const hosts = useHosts();

const toolpaths = computed(() => {
  const { preview, breakdown } = gcode.opened?.estimate ?? {};
  return preview && breakdown && preview.feature.length > 0 ? { preview, breakdown } : undefined;
});

// The file is timed again for a new printer, but only once it is looked at.
watch([(): unknown => shell.page, (): unknown => gcode.timing], () => {
  if (shell.page === 'gcode') files.retime();
});
</script>

<template>
  <SidebarLayout title="Time a G-code file" sidebar-label="Printer and times">
    <template #sidebar>
      <div class="machine stack"><MachineFields /></div>
      <GcodeFigures
        v-if="gcode.opened"
        :class="{ stale: gcode.isStale }"
        :name="gcode.opened.file.name"
        :estimate="gcode.opened.estimate"
        :correction="gcode.isStale ? undefined : hosts.byPrinter[gcode.opened.printerId]?.correction"
        :printer-name="gcode.opened.printer.name"
      />
    </template>

    <SplitPanes v-if="gcode.opened" name="gcode-split" :usual-percent="62">
      <SceneView v-if="toolpaths && hasWebGl()" :bed="gcode.opened.printer.bed" :toolpaths="toolpaths" />
      <EmptyState v-else :icon="MonitorOff">
        {{
          toolpaths ? 'The preview needs WebGL 2, which is not available here.' : 'This file extrudes nothing to show.'
        }}
      </EmptyState>
      <template #below>
        <div class="charts">
          <FeatureChart :features="gcode.opened.estimate.breakdown.features" />
          <LayerChart v-if="toolpaths" class="layers" :layers="gcode.opened.estimate.breakdown.layers" />
        </div>
      </template>
    </SplitPanes>
    <EmptyState v-else :icon="FileCode" title="Check any slicer’s time">
      Open or drop a G-code file to preview it, and to time it with your printer’s own motion planner.
      <template #actions>
        <AppButton kind="primary" :icon="FolderOpen" @click="files.choose">Open G-code…</AppButton>
      </template>
    </EmptyState>
  </SidebarLayout>
</template>

<style scoped>
.machine {
  gap: 6px;
  padding: 12px 14px;
  border-bottom: 1px solid var(--line);
}

.charts {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 3fr);
  background: var(--panel);
}

.layers {
  border-left: 1px solid var(--line);
}
</style>
