import { computed, inject, onUnmounted, provide, reactive, watchEffect, type InjectionKey, type Ref } from 'vue';

const INVALID_FIELDS: InjectionKey<Set<symbol>> = Symbol('invalid fields');

/** Whether every number field inside this component holds a valid entry. An invalid one never reaches its model. */
export function useFieldsValid(): Readonly<Ref<boolean>> {
  const invalid = reactive(new Set<symbol>());
  provide(INVALID_FIELDS, invalid);
  return computed(() => invalid.size === 0);
}

export function reportValidity(isValid: () => boolean): void {
  const invalid = inject(INVALID_FIELDS, undefined);
  const field = Symbol();
  watchEffect(() => (isValid() ? invalid?.delete(field) : invalid?.add(field)));
  onUnmounted(() => invalid?.delete(field));
}
