<script setup lang="ts">
import { computed } from 'vue';
import type { Variant } from '../../core/data/variant.ts';
import AppNotice from '../components/AppNotice.vue';
import { inAppWords } from '../settings/labels.ts';
import { faultOf } from './variants.ts';

const props = defineProps<{ variant: Variant }>();
const fault = computed(() => faultOf(props.variant));
</script>

<template>
  <AppNotice v-if="fault" :kind="variant.printable ? 'warning' : 'error'" class="small"
    ><strong>{{ fault.verdict }}.</strong> {{ fault.why }}</AppNotice
  >
  <AppNotice v-else-if="variant.price" kind="info" class="small">{{ variant.price }}.</AppNotice>
  <AppNotice v-if="variant.warnings.length > 0" kind="warning" class="small">
    <p v-for="warning in variant.warnings" :key="warning">{{ inAppWords(warning) }}</p>
  </AppNotice>
</template>
