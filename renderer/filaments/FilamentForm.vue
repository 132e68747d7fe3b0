<script setup lang="ts">
import { rounded } from '../../core/basics/phrases.ts';
import type { FilamentFile } from '../../core/data/filament-file.ts';
import { FAMILIES, type Material } from '../../core/data/material.ts';
import NumberField from '../components/NumberField.vue';
import TextField from '../components/TextField.vue';
import { FIGURES, GROUPS, type Figure } from './fields.ts';

const props = defineProps<{
  file: FilamentFile;
  /** Gives what an empty field comes to. */
  material?: Material;
  fault?: { key?: string; message: string };
}>();
defineEmits<{ change: [change: Partial<FilamentFile>] }>();

function errorOn(key: string): string | undefined {
  return props.fault?.key === key ? props.fault.message : undefined;
}

function usual(key: Figure): string {
  const value = props.material?.[key];
  return value === undefined ? 'Not set' : rounded(value);
}
</script>

<template>
  <div class="form">
    <TextField
      class="name"
      :model-value="file.name"
      label="Name"
      tip="How it is listed under Material, and named in exported files."
      :error="errorOn('name')"
      @update:model-value="$emit('change', { name: $event })"
    />
    <TextField
      :model-value="file.type"
      label="Type"
      :tip="`${FAMILIES.join(', ')}, or a kind of one, such as PETG-CF. It supplies the figures that you leave empty.`"
      :error="errorOn('type')"
      @update:model-value="$emit('change', { type: $event })"
    />
    <section v-for="(keys, title) in GROUPS" :key="title" class="stack" :aria-label="title">
      <h3>{{ title }}</h3>
      <NumberField
        v-for="key in keys"
        :key="key"
        v-bind="FIGURES[key]"
        :model-value="file[key]"
        :placeholder="usual(key)"
        :error="errorOn(key)"
        optional
        @update:model-value="$event === file[key] || $emit('change', { [key]: $event })"
      />
    </section>
  </div>
</template>

<style scoped>
.form {
  display: grid;
  grid-template-columns: 1fr 1fr;
  align-items: start;
  gap: 12px 28px;
}

.name {
  --field-width: 236px;
}

section {
  gap: 4px;
}
</style>
