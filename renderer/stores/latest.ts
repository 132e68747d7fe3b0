import { shallowRef, watch, type ShallowRef } from 'vue';
import { messageOf } from './notices.ts';

export interface Answer<Question, Value> {
  question: Question;
  value?: Value;
  error?: string;
}

/** Asks again whenever the question changes, and keeps only the answer to the latest. Undefined asks nothing. */
export function latestAnswer<Question, Value>(
  question: () => Question | undefined,
  ask: (question: Question) => Promise<Value>,
  delayMs: number,
): ShallowRef<Answer<Question, Value> | undefined> {
  const answer = shallowRef<Answer<Question, Value>>();
  watch(
    question,
    (asked, _, onSuperseded) => {
      if (asked === undefined || asked === answer.value?.question) return;
      let current = true;
      const timer = setTimeout(async () => {
        const outcome = await ask(asked).then(
          (value) => ({ value }),
          (error: unknown) => ({ error: messageOf(error) }),
        );
        if (current) answer.value = { question: asked, ...outcome };
      }, delayMs);
      onSuperseded(() => {
        current = false;
        clearTimeout(timer);
      });
    },
    { immediate: true },
  );
  return answer;
}
