<script setup lang="ts">
import { Box, FileCode, FolderOpen } from '@lucide/vue';
import { shallowReactive } from 'vue';
import type { Mesh } from '../../core/data/part.ts';
import { AS_LOADED } from '../../core/data/variant.ts';
import { service } from '../bridge/host.ts';
import AppButton from '../components/AppButton.vue';
import PosePicture from '../pictures/PosePicture.vue';
import { useFiles } from '../stores/files.ts';

const RECENT_SHOWN = 6;

const files = useFiles();
const meshes = shallowReactive(new Map<string, Mesh>());
// A sample that cannot be read goes without its picture, and says why when it is opened.
void Promise.allSettled(files.samples.map(async ({ id }) => meshes.set(id, await service.sampleMesh(id))));
</script>

<template>
  <div class="start">
    <div class="column">
      <section class="drop stack">
        <h2>Find the fastest way to print a part</h2>
        <p class="muted">Drop an STL, 3MF, STEP, OBJ or PTS file anywhere. Or drop G-code to check its time.</p>
        <AppButton kind="primary" :icon="FolderOpen" @click="files.choose">Open a file…</AppButton>
      </section>

      <section class="stack" aria-label="Samples">
        <h3>Try a sample</h3>
        <div class="samples">
          <button v-for="file in files.samples" :key="file.id" class="tile sample" @click="files.open(file)">
            <PosePicture :mesh="meshes.get(file.id)" :pose="AS_LOADED" :size-px="92" />
            <span class="truncate">{{ file.name }}</span>
          </button>
        </div>
      </section>

      <section v-if="files.recent.length > 0" class="stack" aria-label="Recent files">
        <div class="row">
          <h3 class="grow">Recent files</h3>
          <AppButton kind="quiet" class="clear small" @click="files.clearRecent">Clear list</AppButton>
        </div>
        <div class="recent">
          <button
            v-for="file in files.recent.slice(0, RECENT_SHOWN)"
            :key="file.id"
            class="tile row"
            :title="file.name"
            @click="files.open(file)"
          >
            <component :is="file.kind === 'part' ? Box : FileCode" class="muted" :size="15" aria-hidden="true" />
            <span class="truncate">{{ file.name }}</span>
          </button>
        </div>
      </section>
    </div>
  </div>
</template>

<style scoped>
.start {
  display: flex;
  flex: 1;
  padding: 24px;
  overflow: auto;
}

.column {
  display: flex;
  flex-direction: column;
  gap: 26px;
  width: min(100%, 700px);
  margin: auto;
}

.drop {
  --control-height: 36px;
  align-items: center;
  padding: 44px 24px;
  border: 1.5px dashed var(--line-strong);
  border-radius: 14px;
  text-align: center;

  h2 {
    font-size: 22px;
    letter-spacing: -0.02em;
  }

  button {
    margin-top: 12px;
    padding: 0 18px;
  }
}

.samples,
.recent {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(130px, 1fr));
  gap: 10px;
}

.recent {
  grid-template-columns: repeat(3, 1fr);
}

.tile {
  min-width: 0;
  padding: 9px 12px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--panel);

  &:hover {
    border-color: var(--accent);
  }
}

.sample {
  display: grid;
  justify-items: center;
  gap: 8px;
  padding-top: 14px;

  span {
    max-width: 100%;
  }
}

.clear {
  margin: -6px -10px;
}
</style>
