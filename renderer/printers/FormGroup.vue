<script setup lang="ts">
import type { PrinterFile } from '../../core/profiles/printer-file.ts';
import type { PlacedFault } from './faults.ts';
import { CORNERING, type Group, type Row } from './form.ts';
import FormCell from './FormCell.vue';
import ValueOrigin from './ValueOrigin.vue';

defineProps<{ group: Group; file: PrinterFile; fault?: PlacedFault }>();

function hasOrigin({ cells: [{ key }] }: Row): boolean {
  return key !== 'name' && key !== CORNERING;
}
</script>

<template>
  <section class="card stack">
    <header>
      <h3>{{ group.title }}</h3>
      <p v-if="group.note" class="muted small">{{ group.note }}</p>
    </header>
    <div
      v-for="row in group.rows"
      :key="row.cells[0].key"
      class="line"
      :class="`is-${row.kind}`"
      role="group"
      :aria-label="`${row.label} and its source`"
    >
      <div class="name" aria-hidden="true">
        {{ row.label }}
        <span v-if="row.unit && row.cells.length > 1" class="muted">({{ row.unit }})</span>
      </div>
      <div class="cells">
        <FormCell
          v-for="cell in row.cells"
          :key="cell.key"
          class="cell"
          :class="{ alone: row.cells.length === 1 }"
          v-bind="{ row, cell }"
          :error="fault?.key === cell.key ? fault.message : undefined"
        />
      </div>
      <ValueOrigin v-if="hasOrigin(row)" class="source" :file="file" :cells="row.cells" />
    </div>
  </section>
</template>

<style scoped>
section {
  gap: 6px;
}

header {
  margin-bottom: 4px;
}

.line {
  display: grid;
  grid-template-columns: 184px 384px minmax(0, 1fr);
  gap: 0 16px;
}

.name {
  line-height: var(--control-height);
}

.cells {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 8px;
}

.cell {
  position: relative;
  row-gap: 0;

  &.alone {
    grid-column: span 2;
  }

  /* The row shows the name once; each control keeps its own for screen readers. */
  :deep(label) {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
}

.is-text .cell.alone {
  grid-column: span 4;
}

.is-code {
  .source {
    grid-area: 1 / 2 / 2 / -1;
  }

  .cells {
    display: block;
    grid-column: 1 / -1;
  }
}
</style>
