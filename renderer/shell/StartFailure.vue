<script setup lang="ts">
import { CircleAlert } from '@lucide/vue';
import EmptyState from '../components/EmptyState.vue';

defineProps<{ message: string }>();
</script>

<template>
  <EmptyState :icon="CircleAlert" title="Tiltwise could not start" role="alert">{{ message }}</EmptyState>
</template>
