<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import type { Variant } from '../../core/data/variant.ts';
import { describeLayerRange, describeTurn, SHARE_NAMES, sharesOf } from '../../core/reports/format-variant.ts';
import FigureList from '../components/FigureList.vue';
import CopiesHint from '../plate/CopiesHint.vue';
import { useResults } from '../stores/results.ts';
import { roughDuration } from './finish.ts';
import VariantNotes from './VariantNotes.vue';
import {
  capitalised,
  isMeasured,
  MEASURES,
  methodName,
  poseName,
  savingPercent,
  supportText,
  withUnit,
} from './variants.ts';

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
  const { variant } = props;
  const text = (name: 'filament' | 'cost' | 'error'): string => withUnit(MEASURES[name], MEASURES[name].of(variant));
  const removal = variant.removalSeconds > 0 ? `about ${roughDuration(variant.removalSeconds)}` : '–';
  return {
    Filament: `${text('filament')}, ${formatNumber(variant.filamentMm / 1000, 2)} m`,
    Cost: text('cost'),
    Layers: `${formatNumber(variant.layers)} of ${describeLayerRange(variant).replace(' to ', '–')}`,
    Support: supportText(variant),
    'To remove it': removal,
    'Stair-stepping': text('error'),
  };
});

/** Only the winner's saving is explained. */
const result = computed(() => (props.variant === results.winner ? results.final?.result : undefined));

/** What each step from the as-loaded build to the winner saves. */
const shares = computed(() => {
  const steps = result.value?.saving ? sharesOf(result.value.saving) : [];
  const mostSeconds = Math.max(...steps.map(({ seconds }) => Math.abs(seconds)));
  return steps.map(({ name, seconds }) => ({
    label: capitalised(SHARE_NAMES[name]),
    costs: seconds < 0,
    width: `${Math.round((100 * Math.abs(seconds)) / mostSeconds)}%`,
    text: `${seconds > 0 ? '−' : '+'}${formatDuration(Math.abs(seconds))}`,
  }));
});
const turn = computed(() => result.value && describeTurn(result.value));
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
    <p v-if="turn" class="muted small">{{ turn }}</p>
    <CopiesHint v-if="result" :variant="variant" />
  </div>
</template>

<style scoped>
.summary {
  gap: 8px;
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
