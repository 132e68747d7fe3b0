<script setup lang="ts">
import { Check } from '@lucide/vue';
import { ref, useId, useTemplateRef, type Component } from 'vue';
import AppButton from './AppButton.vue';

export interface MenuItem {
  label: string;
  detail?: string;
  tag?: string;
  /** Present on items that are one choice among several. */
  checked?: boolean;
  disabled?: boolean;
  run(): unknown;
}

defineProps<{ label: string; icon: Component; items: MenuItem[]; kind?: 'primary' | 'quiet'; disabled?: boolean }>();
const id = useId();
const root = useTemplateRef('root');
const menu = useTemplateRef('menu');
const open = ref(false);
const place = ref({});

function placeMenu(): void {
  const { bottom, right } = root.value!.getBoundingClientRect();
  place.value = {
    top: `${bottom + 4}px`,
    right: `${innerWidth - right}px`,
    maxHeight: `${innerHeight - bottom - 12}px`,
  };
}

function moveFocus(step: number): void {
  const items = [...menu.value!.querySelectorAll<HTMLElement>('button:enabled')];
  const at = items.indexOf(document.activeElement as HTMLElement);
  items.at((at + step) % items.length)?.focus();
}

function onToggle(event: ToggleEvent): void {
  open.value = event.newState === 'open';
  if (open.value) moveFocus(1);
}

function choose(item: MenuItem): void {
  menu.value?.hidePopover();
  item.run();
}
</script>

<template>
  <span ref="root" class="root">
    <AppButton
      v-bind="{ kind, icon, label, disabled }"
      :popovertarget="id"
      aria-haspopup="menu"
      :aria-expanded="open"
    />
    <div
      :id="id"
      ref="menu"
      class="menu"
      popover
      role="menu"
      :aria-label="label"
      :style="place"
      @beforetoggle="placeMenu"
      @toggle="onToggle"
      @keydown.down.prevent="moveFocus(1)"
      @keydown.up.prevent="moveFocus(-1)"
      @keydown.tab="menu?.hidePopover()"
    >
      <button
        v-for="(item, index) in items"
        :key="index"
        class="row"
        :role="item.checked === undefined ? 'menuitem' : 'menuitemradio'"
        :aria-checked="item.checked"
        :disabled="item.disabled"
        @click="choose(item)"
      >
        <span class="grow">
          <span class="line truncate">{{ item.label }}</span>
          <span v-if="item.detail" class="line muted small">{{ item.detail }}</span>
        </span>
        <span v-if="item.tag" class="badge">{{ item.tag }}</span>
        <Check v-if="item.checked" :size="14" aria-hidden="true" />
      </button>
    </div>
  </span>
</template>

<style scoped>
.root {
  display: inline-flex;
}

.menu {
  inset: auto;
  min-width: 170px;
  max-width: 340px;
  margin: 0;
  padding: 4px;
  border: 0;
  border-radius: 8px;
  background: var(--raised);
  box-shadow: var(--shadow);
  color: var(--text);
}

.menu button {
  width: 100%;
  padding: 6px 10px;
  border-radius: 5px;
  outline-offset: -2px;

  &:hover:enabled,
  &:focus-visible {
    background: var(--accent-soft);
  }

  &:disabled {
    opacity: 0.5;
    cursor: default;
  }
}

.line {
  display: block;
}
</style>
