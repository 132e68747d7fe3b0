<script setup lang="ts">
import type { PrinterFile } from '../../core/data/printer-file.ts';
import FormCell from './FormCell.vue';
import ValueOrigin from './ValueOrigin.vue';
import type { PlacedFault } from './faults.ts';
import { CORNERING, type Group, type Row } from './form.ts';

defineProps<{ group: Group; file: PrinterFile; fault?: PlacedFault }>();

function hasOrigin({ cells: [{ key }] }: Row): boolean {
  return key !== 'name' && key !== CORNERING;
}
</script>

<template>
  <section class="card" :class="{ five: group.rows[0].cells.length === 5 }">
    <header>
      <div class="title">
        <h3>{{ group.title }}</h3>
        <p v-if="group.note" class="muted small">{{ group.note }}</p>
      </div>
      <span class="muted small" aria-hidden="true">Source</span>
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
header,
.line {
  display: grid;
  grid-template-columns: 200px var(--cells-width, 384px) minmax(0, 1fr);
  gap: 0 16px;
}

header {
  align-items: end;
  padding-bottom: 8px;
}

.title {
  grid-column: span 2;
}

.line {
  padding: 5px 0;
  border-top: 1px solid var(--line);

  &:last-child {
    padding-bottom: 0;
  }
}

.name {
  line-height: var(--control-height);
}

.cells {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 8px;
}

.five {
  --cells-width: 470px;

  .cells {
    grid-template-columns: repeat(5, minmax(0, 1fr));
    gap: 4px;
  }
}

.cell {
  position: relative;

  &.alone {
    grid-column: span 2;
  }
}

/* The row shows the name once; each control keeps its own for screen readers. */
.cell :deep(label) {
  position: absolute;
  width: 1px;
  height: 1px;
  overflow: hidden;
  clip-path: inset(50%);
}

.is-text .cell.alone {
  grid-column: span 4;
}

.is-code {
  .source {
    grid-area: 1 / 3;
  }

  .cells {
    display: block;
    grid-column: 1 / -1;
    margin: 2px 0 4px;
  }
}
</style>
