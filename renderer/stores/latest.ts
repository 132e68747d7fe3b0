import { computed, shallowRef, watch, type ComputedRef } from 'vue';
import { messageOf } from './notices.ts';

export interface Answer<Value> {
  value?: Value;
  error?: string;
}

/** Long enough that typing, or running down the table with the arrow keys, asks nothing on the way. */
const PAUSE_MS = 150;

/**
 * Asks again whenever the question changes; an undefined one asks nothing. The answer is undefined until the present
 * question has its own, unless `keepEarlier` is set.
 */
export function latestAnswer<Value>(
  question: () => string | undefined,
  ask: () => Promise<Value>,
  { keepEarlier = false } = {},
): ComputedRef<Answer<Value> | undefined> {
  const last = shallowRef<{ asked: string; answer: Answer<Value> }>();
  watch(
    question,
    (asked, _, onSuperseded) => {
      if (asked === undefined || asked === last.value?.asked) return;
      let current = true;
      const timer = setTimeout(async () => {
        const answer = await ask().then(
          (value) => ({ value }),
          (error: unknown) => ({ error: messageOf(error) }),
        );
        if (current) last.value = { asked, answer };
      }, PAUSE_MS);
      onSuperseded(() => {
        current = false;
        clearTimeout(timer);
      });
    },
    { immediate: true },
  );
  return computed(() => (keepEarlier || last.value?.asked === question() ? last.value?.answer : undefined));
}
