<script setup lang="ts">
import { computed, h, nextTick, ref, useTemplateRef, watch, type VNode } from 'vue';
import AppDialog from '../components/AppDialog.vue';
import { useShell } from '../stores/shell.ts';
import { CHAPTERS } from './chapters.ts';
import { anchorOf, textOf, type ManualNode } from './manual-node.ts';

const PAGE_CHAPTERS = { optimise: 'app', gcode: 'estimating', printers: 'printers', calibration: 'calibration' };

const shell = useShell();
const article = useTemplateRef('article');
const chapterId = ref(PAGE_CHAPTERS[shell.page]);
const chapter = computed(() => CHAPTERS.find(({ id }) => id === chapterId.value) ?? CHAPTERS[0]);
const words = ref('');
const holdsWords = (node: ManualNode): boolean => textOf(node).toLowerCase().includes(words.value.trim().toLowerCase());
const listed = computed(() => CHAPTERS.filter(({ nodes }) => nodes.some(holdsWords)));

async function go(id: string, anchor?: string): Promise<void> {
  chapterId.value = id;
  await nextTick();
  const target = anchor ? document.getElementById(`manual-${anchor}`) : article.value?.querySelector('mark');
  if (target) target.scrollIntoView({ block: anchor ? 'start' : 'center' });
  else article.value?.scrollTo(0, 0);
}

// A search that the open chapter cannot answer turns to the first that can.
watch(listed, (found) => {
  if (found.length > 0 && !found.includes(chapter.value)) void go(found[0].id);
});

function marked(text: string): (VNode | string)[] {
  const sought = words.value.trim().replace(/[^\p{L}\p{N} ]/gu, '\\$&');
  if (sought.length < 2) return [text];
  return text.split(new RegExp(`(${sought})`, 'i')).map((piece, index) => (index % 2 ? h('mark', piece) : piece));
}

/** The app reaches nothing outside itself, so an outside link shows its address. */
function link(url: string, inner: (VNode | string)[]): VNode {
  const [, id = chapterId.value, anchor] = /^(?:([\w-]+)\.md)?(?:#(.*))?$/.exec(url) ?? [url, ''];
  if (!CHAPTERS.some((other) => other.id === id))
    return h('span', /^https?:/.test(url) ? [...inner, ` (${url})`] : inner);
  const onClick = (event: Event): void => (event.preventDefault(), void go(id, anchor));
  return h('a', { href: `#${id}`, onClick }, inner);
}

function render(node: ManualNode): (VNode | string)[] {
  if (typeof node === 'string') return marked(node);
  const inner = node.children.flatMap(render);
  if (node.url !== undefined) return [link(node.url, inner)];
  const id = /^h\d$/.test(node.tag) ? `manual-${anchorOf(node)}` : undefined;
  return [h(node.tag, { id, class: node.tag === 'table' ? 'data-table' : undefined }, inner)];
}

const ChapterText = (): (VNode | string)[] => chapter.value.nodes.flatMap(render);
</script>

<template>
  <AppDialog title="Manual" :width-px="1040">
    <div class="manual">
      <nav class="stack" aria-label="Chapters">
        <input v-model="words" class="control" type="search" placeholder="Search" aria-label="Search the manual" />
        <button
          v-for="{ id, title } in listed"
          :key="id"
          :aria-current="id === chapter.id ? 'page' : undefined"
          @click="go(id)"
        >
          {{ title }}
        </button>
        <p v-if="listed.length === 0" class="muted small">No chapter has those words.</p>
      </nav>
      <article ref="article" tabindex="0" :aria-label="chapter.title"><ChapterText /></article>
    </div>
  </AppDialog>
</template>

<style scoped>
.manual {
  display: grid;
  grid-template: minmax(0, 1fr) / 210px minmax(0, 1fr);
  gap: 24px;
  height: calc(100vh - 140px);
}

nav {
  gap: 2px;
  overflow: auto;

  input {
    flex: none;
    margin-bottom: 8px;
  }

  button {
    padding: 6px 9px;
    border-radius: var(--radius);
    outline-offset: -2px;
  }

  button:hover {
    background: var(--hover);
  }

  button[aria-current] {
    background: var(--accent-soft);
    font-weight: 600;
  }
}

article {
  padding-right: 16px;
  overflow: auto;
  font-size: 14px;
  line-height: 1.55;
  overflow-wrap: break-word;
}

article > :deep(*) {
  margin-bottom: 12px;
}

article :deep(h2) {
  margin-top: 26px;
  font-size: 16px;
}

article :deep(a) {
  color: var(--accent);
}

article :deep(table) {
  font-size: 13px;
}

article :deep(td) {
  vertical-align: top;
}

article :deep(:is(code, pre)) {
  padding: 1px 4px;
  border-radius: 4px;
  background: var(--hover);
}

article :deep(pre) {
  padding: 10px 12px;
  white-space: pre-wrap;
}

article :deep(mark) {
  background: var(--warning-soft);
  color: var(--warning);
}
</style>
