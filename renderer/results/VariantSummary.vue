<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import type { Variant } from '../../core/data/variant.ts';
import FigureList from '../components/FigureList.vue';
import { useResults } from '../stores/results.ts';
import VariantNotes from './VariantNotes.vue';
import { isMeasured, MEASURES, methodName, poseName, savingPercent, withUnit } from './variants.ts';

const props = defineProps<{ variant: Variant }>();
const results = useResults();

const saving = computed(() => {
  const percent = savingPercent(props.variant, results.asLoaded) ?? 0;
  if (Math.abs(percent) < 0.05) return undefined;
  return {
    gain: percent > 0,
    text: `${formatNumber(Math.abs(percent), 1)} % ${percent > 0 ? 'less' : 'more'} than as loaded`,
  };
});

const figures = computed(() => {
  const { layers, filament, cost, support, error } = MEASURES;
  const entries = [filament, cost, layers, support, error].map((m) => [m.label, withUnit(m, m.of(props.variant))]);
  entries.splice(1, 0, ['Length', `${formatNumber(props.variant.filamentMm / 1000, 2)} m`]);
  return Object.fromEntries(entries) as Record<string, string>;
});

/** What each step from the as-loaded build to the winner saves. */
const shares = computed(() => {
  const saved = results.final?.result.saving;
  if (!saved || props.variant !== results.winner || !saving.value) return [];
  const steps = Object.entries({
    Orientation: saved.poseSeconds,
    Infill: saved.fillSeconds,
    'Layer heights': saved.layeringSeconds,
  });
  const mostSeconds = Math.max(...steps.map(([, seconds]) => Math.abs(seconds)));
  return steps.map(([label, seconds]) => ({
    label,
    costs: seconds < 0,
    width: `${Math.round((100 * Math.abs(seconds)) / mostSeconds)}%`,
    text: Math.abs(seconds) < 0.5 ? 'no change' : `${seconds > 0 ? '−' : '+'}${formatDuration(Math.abs(seconds))}`,
  }));
});
</script>

<template>
  <div class="summary stack" tabindex="0">
    <div>
      <p v-if="isMeasured(variant)" class="headline">
        <strong>{{ formatDuration(variant.seconds) }}</strong>
        <span v-if="saving" :class="saving.gain && variant.printable ? 'gain' : 'muted'">{{ saving.text }}</span>
      </p>
      <p class="muted small">{{ poseName(variant) }} · {{ methodName(variant) }}</p>
    </div>
    <VariantNotes :variant="variant" />
    <dl v-if="shares.length > 0" class="shares small" aria-label="Where the saving comes from">
      <template v-for="{ label, costs, width, text } in shares" :key="label">
        <dt class="muted">{{ label }}</dt>
        <dd class="track"><span :class="{ costs }" :style="{ width }" /></dd>
        <dd class="number">{{ text }}</dd>
      </template>
    </dl>
    <FigureList v-if="isMeasured(variant)" :figures="figures" :columns="3" />
  </div>
</template>

<style scoped>
.summary {
  gap: 10px;
  padding: 8px 14px 10px;
  overflow: auto;
  outline-offset: -2px;
}

.headline {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  gap: 0 10px;

  strong {
    font-size: 22px;
    letter-spacing: -0.02em;
    line-height: 1.3;
  }
}

.gain {
  color: var(--accent);
  font-weight: 550;
}

.shares {
  display: grid;
  grid-template-columns: auto 1fr auto;
  align-items: center;
  gap: 0 10px;
}

.track {
  display: flex;
  height: 6px;
  border-radius: 3px;
  background: var(--hover);

  span {
    border-radius: 3px;
    background: var(--series-1);
  }

  .costs {
    background: var(--series-2);
  }
}
</style>
