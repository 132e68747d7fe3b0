<script setup lang="ts">
import type { HostLogin } from '../../core/data/print-host.ts';
import FieldFrame from '../components/FieldFrame.vue';
import TextField from '../components/TextField.vue';

defineProps<{
  /** For Moonraker, which has no user. */
  keyOnly?: boolean;
  /** A key is saved for the address that is shown. */
  hasKey?: boolean;
}>();
defineEmits<{ enter: [] }>();
const login = defineModel<HostLogin>({ required: true });

function set(change: Partial<HostLogin>): void {
  login.value = { ...login.value, ...change };
}
</script>

<template>
  <div class="login stack" @keydown.enter.prevent="$emit('enter')">
    <TextField
      :model-value="login.address"
      label="Address"
      tip="What you type into a browser to reach the printer. Tiltwise contacts no other address."
      placeholder="voron.local or 192.168.1.20"
      @update:model-value="set({ address: $event })"
    />
    <FieldFrame
      v-slot="{ control }"
      :label="keyOnly ? 'API key' : 'Key or password'"
      tip="OctoPrint’s application key, PrusaLink’s password, or Moonraker’s API key if it asks for one. It is stored apart from the printer, and never shown again."
    >
      <input
        v-bind="control"
        type="password"
        autocomplete="off"
        :value="login.key"
        :placeholder="hasKey ? 'Saved. Type to replace it' : 'If it needs one'"
        @input="set({ key: ($event.target as HTMLInputElement).value })"
      />
    </FieldFrame>
    <TextField
      v-if="!keyOnly"
      :model-value="login.user ?? ''"
      label="User"
      tip="Only for PrusaLink, and only if its user is not “maker”."
      placeholder="PrusaLink only: maker"
      @update:model-value="set({ user: $event })"
    />
  </div>
</template>

<style scoped>
.login {
  --field-width: 320px;
}
</style>
