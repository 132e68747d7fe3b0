import { threadId } from 'node:worker_threads';
import { InputError } from '../../core/basics/errors.ts';
import { serveTasks } from '../threads/serve-tasks.ts';

let count = 0;

export const faultyTasks = {
  count: () => ({ count: ++count, threadId }),
  countLater: async (ms) => {
    await new Promise((resolve) => setTimeout(resolve, ms));
    return ++count;
  },
  fill: (shared) => void shared.fill(7),
  refuse: (message) => {
    throw new InputError(message);
  },
  crash: () => null.field,
  uncloneable: () => () => 1,
  exit: (code) => process.exit(code),
  throwLater: () => new Promise(() => setTimeout(() => JSON.parse('{'))),
  spin: (started, { checkCancelled }) => {
    for (Atomics.store(started, 0, 1); ;) checkCancelled();
  },
};

serveTasks(faultyTasks);
