<script setup lang="ts">
import { computed } from 'vue';
import type { Variant } from '../../core/data/variant.ts';
import { copiesHint } from '../../core/reports/copies-hint.ts';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import { useEditing } from './editing-store.ts';

const OFFERED_COPIES = 4;

const props = defineProps<{ variant: Variant }>();
const editing = useEditing();
const hint = computed(() => copiesHint(props.variant));
</script>

<template>
  <AppNotice v-if="hint" kind="info" class="small">
    <p>{{ hint }}</p>
    <AppButton class="offer" @click="editing.setCopies(OFFERED_COPIES)">Make {{ OFFERED_COPIES }} copies</AppButton>
  </AppNotice>
</template>

<style scoped>
.offer {
  margin-top: 6px;
}
</style>
