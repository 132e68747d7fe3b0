import { computed, inject, onUnmounted, provide, reactive, watchEffect, type InjectionKey, type Ref } from 'vue';

const INVALID_FIELDS: InjectionKey<Map<symbol, string>> = Symbol('invalid fields');

/** The labels of the number fields inside this component whose entries are invalid, and so not in their models. */
export function useInvalidFields(): Readonly<Ref<string[]>> {
  const invalid = reactive(new Map<symbol, string>());
  provide(INVALID_FIELDS, invalid);
  return computed(() => [...invalid.values()]);
}

export function useFieldsValid(): Readonly<Ref<boolean>> {
  const invalid = useInvalidFields();
  return computed(() => invalid.value.length === 0);
}

export function reportValidity(label: () => string, isValid: () => boolean): void {
  const invalid = inject(INVALID_FIELDS, undefined);
  const field = Symbol();
  watchEffect(() => (isValid() ? invalid?.delete(field) : invalid?.set(field, label())));
  onUnmounted(() => invalid?.delete(field));
}
