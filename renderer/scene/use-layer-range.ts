import { computed, reactive, ref, watch } from 'vue';
import type { ToolpathPreview } from '../../core/data/breakdown.ts';
import type { LineRange } from './toolpath-layers.ts';

/** What the sliders choose. Layers count from 0, and either end pushes the other. */
export interface LayerRange {
  bottom: number;
  top: number;
  /** The bottom follows the top. */
  single: boolean;
  /** How many of the top layer's lines show, of `lineCount`. */
  shownLines: number;
  readonly lineCount: number;
  readonly lines: LineRange | undefined;
}

export function useLayerRange(preview: () => ToolpathPreview | undefined): LayerRange {
  const [bottomLayer, topLayer, single] = [ref(0), ref(0), ref(false)];
  const stopAt = ref<number>();
  const startOf = (layer: number): number => preview()?.layerStarts[layer] ?? 0;

  const top = computed({
    get: () => topLayer.value,
    set(layer) {
      [bottomLayer.value, topLayer.value, stopAt.value] = [Math.min(bottomLayer.value, layer), layer, undefined];
    },
  });
  const bottom = computed({
    get: () => (single.value ? topLayer.value : bottomLayer.value),
    set(layer) {
      if (layer > top.value) top.value = layer;
      [bottomLayer.value, single.value] = [layer, false];
    },
  });
  const lineCount = computed(() => startOf(top.value + 1) - startOf(top.value));
  const shownLines = computed({ get: () => stopAt.value ?? lineCount.value, set: (count) => (stopAt.value = count) });
  const lines = computed(
    () =>
      preview() && {
        first: startOf(bottom.value),
        top: startOf(top.value),
        end: startOf(top.value) + shownLines.value,
      },
  );

  watch(
    preview,
    (now) => {
      bottomLayer.value = 0;
      top.value = Math.max(0, (now?.layerStarts.length ?? 0) - 2);
    },
    { immediate: true, flush: 'sync' },
  );
  return reactive({ bottom, top, single, shownLines, lineCount, lines });
}
