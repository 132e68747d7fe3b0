<script setup lang="ts">
import { X } from '@lucide/vue';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import { inAppWords } from '../settings/labels.ts';
import { useNotices } from '../stores/notices.ts';

const notices = useNotices();
</script>

<template>
  <section class="notices" aria-label="Messages" aria-live="polite">
    <AppNotice v-for="{ kind, title, details } in notices.shown" :key="title" class="message" :kind="kind">
      <strong>{{ title }}</strong>
      <p v-for="detail in details" :key="detail">{{ inAppWords(detail) }}</p>
      <template #actions>
        <AppButton class="dismiss" kind="quiet" :icon="X" label="Dismiss" @click="notices.dismiss(title)" />
      </template>
    </AppNotice>
  </section>
</template>

<style scoped>
/* They take room from the page, and so cover none of it. */
.notices {
  max-height: 30vh;
  overflow: auto;
}

.notices .message {
  padding: 8px 14px;
  border-top: 1px solid var(--line);
  border-radius: 0;
}

p {
  display: inline;
}

p::before {
  content: ' ';
}

strong + p::before {
  margin-inline: 4px;
  content: ' · ';
}

.dismiss {
  margin: -5px;
}
</style>
