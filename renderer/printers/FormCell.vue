<script setup lang="ts">
import { computed } from 'vue';
import { valueAt } from '../../core/data/printer-file.ts';
import CheckField from '../components/CheckField.vue';
import NumberField from '../components/NumberField.vue';
import SelectField from '../components/SelectField.vue';
import TextField from '../components/TextField.vue';
import { choicesOf } from '../components/choice.ts';
import { usePrinterEditor } from './editor-store.ts';
import { cellLabel, CORNERING, type Cell, type Row } from './form.ts';
import { tipFor } from './tips.ts';

const props = defineProps<{ row: Row; cell: Cell; error?: string }>();
const editor = usePrinterEditor();

const label = computed(() => cellLabel(props.row, props.cell));
const tip = computed(() => tipFor(props.cell.key));
const own = computed(() => valueAt(editor.file, props.cell.key));
/** A file may spell a choice another way, as "center". */
const current = computed(() => {
  if (props.cell.key === CORNERING) return valueAt(editor.file, 'motion.jerk') ? 'jerk' : 'deviation';
  const isKnown = own.value !== undefined && (!props.row.choices || String(own.value) in props.row.choices);
  return isKnown ? own.value : editor.defaultOf(props.cell.key);
});
const placeholder = computed(() => {
  const usual = editor.defaultOf(props.cell.key);
  return typeof usual === 'number' ? String(Number(usual.toPrecision(5))) : props.row.empty;
});

function change(value: unknown): void {
  void editor.edit(props.cell.key, value);
}
</script>

<template>
  <NumberField
    v-if="row.kind === 'number'"
    v-bind="{ label, tip, error, placeholder }"
    :model-value="typeof own === 'number' ? own : undefined"
    :unit="cell.tag ?? row.unit"
    stacked
    optional
    @update:model-value="change"
  />
  <CheckField
    v-else-if="row.kind === 'check'"
    v-bind="{ label, tip }"
    :model-value="Boolean(current)"
    @update:model-value="change"
  />
  <SelectField
    v-else-if="row.choices"
    v-bind="{ label, tip, error }"
    :model-value="String(current)"
    :options="choicesOf(row.choices)"
    stacked
    @update:model-value="change"
  />
  <TextField
    v-else
    v-bind="{ label, tip, error }"
    :model-value="String(current)"
    :rows="row.kind === 'code' ? 8 : undefined"
    stacked
    @update:model-value="change"
  />
</template>
