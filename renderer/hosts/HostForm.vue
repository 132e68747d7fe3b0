<script setup lang="ts">
import { Plug } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { HostInfo, HostLogin } from '../../core/data/print-host.ts';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import { messageOf } from '../stores/notices.ts';
import LoginFields from './LoginFields.vue';
import { useHosts } from './hosts-store.ts';

const props = defineProps<{ printerId: string }>();
const emit = defineEmits<{ saved: [info: HostInfo]; trying: [] }>();
const hosts = useHosts();
const saved = computed(() => hosts.byPrinter[props.printerId]);
const withoutKey = (): HostLogin => ({ address: saved.value?.address ?? '', user: saved.value?.user });

const login = ref(withoutKey());
const busy = ref(false);
const error = ref<string>();

async function connect(): Promise<void> {
  if (busy.value || login.value.address.trim() === '') return;
  [busy.value, error.value] = [true, undefined];
  emit('trying');
  try {
    const info = await hosts.save(props.printerId, login.value);
    login.value = withoutKey();
    emit('saved', info);
  } catch (cause) {
    error.value = messageOf(cause);
  }
  busy.value = false;
}
</script>

<template>
  <div class="stack">
    <LoginFields v-model="login" :has-key="saved?.hasKey && login.address === saved.address" @enter="connect" />
    <AppNotice v-if="error" kind="error">{{ error }}</AppNotice>
    <div class="row end">
      <slot />
      <AppButton kind="primary" :icon="Plug" :busy="busy" :disabled="login.address.trim() === ''" @click="connect">
        Connect and save
      </AppButton>
    </div>
  </div>
</template>

<style scoped>
.end {
  justify-content: flex-end;
}
</style>
