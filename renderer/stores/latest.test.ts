import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ref } from 'vue';
import { latestAnswer } from './latest.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const answerAfter = (delayMs) => new Promise((resolve) => setTimeout(resolve, delayMs, `after ${delayMs}`));

test('a slow answer to an old question never replaces the latest', async () => {
  const question = ref(500);
  const answer = latestAnswer(() => question.value, answerAfter, 10);
  await vi.advanceTimersByTimeAsync(20);
  question.value = 50;
  await vi.runAllTimersAsync();
  expect(answer.value).toEqual({ question: 50, value: 'after 50' });
});

test('questions passed over within the delay are not asked, and a failure is an answer', async () => {
  const question = ref('first');
  const ask = vi.fn(() => Promise.reject(new Error('No.')));
  const answer = latestAnswer(() => question.value, ask, 10);
  question.value = 'second';
  await vi.runAllTimersAsync();
  expect(ask.mock.calls).toEqual([['second']]);
  expect(answer.value).toEqual({ question: 'second', error: 'No.' });
});
