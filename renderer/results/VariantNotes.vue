<script setup lang="ts">
import type { Variant } from '../../core/searching/variant.ts';
import AppNotice from '../components/AppNotice.vue';
import { inAppWords } from '../settings/labels.ts';
import { faultOf } from './variants.ts';

defineProps<{ variant: Variant }>();
</script>

<template>
  <AppNotice v-if="faultOf(variant)" kind="error" class="small">{{ faultOf(variant) }}</AppNotice>
  <AppNotice v-if="variant.warnings.length > 0" kind="warning" class="small">
    <p v-for="warning in variant.warnings" :key="warning">{{ inAppWords(warning) }}</p>
  </AppNotice>
</template>
