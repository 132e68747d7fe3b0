<script setup lang="ts">
import { computed } from 'vue';
import FoldSection from '../components/FoldSection.vue';
import SelectField from '../components/SelectField.vue';
import { choicesOf } from '../components/choice.ts';
import HandFields from '../plate/HandFields.vue';
import { useEditing } from '../plate/editing-store.ts';
import { useWork } from '../plate/work-store.ts';
import { useFiles } from '../stores/files.ts';
import { FIELDS, UNIT_LABELS } from './labels.ts';

const UNIT_CHOICES = choicesOf({ file: 'As in the file', ...UNIT_LABELS });

const [work, editing, files] = [useWork(), useEditing(), useFiles()];
const object = computed(() => editing.standing.objects[work.targets[0]]);
const badge = computed(() => {
  const { poseLocked, scalePercent = 100, mirrored } = object.value ?? {};
  const changes = [poseLocked, scalePercent !== 100, mirrored].filter(Boolean).length;
  return changes > 0 ? `${changes} set` : undefined;
});
</script>

<template>
  <FoldSection v-model:open="editing.showsFields" title="Move, turn and scale" :badge="badge">
    <!-- The key drops what was typed for another object. -->
    <HandFields v-if="object && editing.showsFields" :key="work.targets.join()" :object="object" />
    <p v-else class="muted small">Select an object in the list or in the 3D view.</p>
    <SelectField
      v-if="work.isLone && work.present.source"
      v-bind="FIELDS.units"
      :options="UNIT_CHOICES"
      :model-value="work.present.source.choice.units ?? 'file'"
      @update:model-value="files.reopen({ units: $event === 'file' ? undefined : $event })"
    />
  </FoldSection>
</template>
