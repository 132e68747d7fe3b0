<script setup lang="ts">
import { X } from '@lucide/vue';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import { inAppWords } from '../settings/labels.ts';
import { useNotices } from '../stores/notices.ts';

const notices = useNotices();
</script>

<template>
  <section class="notices stack" aria-label="Messages" aria-live="polite">
    <AppNotice v-for="{ kind, title, details } in notices.shown" :key="title" class="toast" :kind="kind">
      <strong>{{ title }}</strong>
      <p v-for="detail in details" :key="detail">{{ inAppWords(detail) }}</p>
      <template #actions>
        <AppButton class="dismiss" kind="quiet" :icon="X" label="Dismiss" @click="notices.dismiss(title)" />
      </template>
    </AppNotice>
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  z-index: 10;
  right: 16px;
  bottom: 16px;
  width: 440px;
}

.notices .toast {
  max-height: 45vh;
  padding: 12px;
  overflow: auto;
  border-radius: 8px;
  background: var(--raised);
  box-shadow:
    inset 3px 0 var(--tone),
    var(--shadow);
}

p {
  margin-top: 4px;
}

.dismiss {
  margin: -5px;
}
</style>
