import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ref } from 'vue';
import { latestAnswer } from './latest.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Each question is the number of milliseconds that its answer takes. */
function asking(first, options) {
  const question = ref(first);
  const ask = vi.fn(() => new Promise((resolve) => setTimeout(resolve, Number(question.value), question.value)));
  return { question, ask, answer: latestAnswer(() => question.value, ask, options) };
}

test('a slow answer to an old question never replaces the latest', async () => {
  const { question, answer } = asking('5000', { keepEarlier: true });
  await vi.advanceTimersByTimeAsync(1000);
  question.value = '50';
  await vi.runAllTimersAsync();
  expect(answer.value).toEqual({ value: '50' });
});

test('a question passed over is not asked, and an answer goes with its question', async () => {
  const { question, ask, answer } = asking('1');
  question.value = '2';
  await vi.runAllTimersAsync();
  expect(ask).toHaveBeenCalledOnce();
  question.value = '3';
  expect(answer.value).toBeUndefined();
});

test('a failure is an answer', async () => {
  const answer = latestAnswer(() => 'question', vi.fn().mockRejectedValue(new Error('No.')));
  await vi.runAllTimersAsync();
  expect(answer.value).toEqual({ error: 'No.' });
});
