import { parentPort } from 'node:worker_threads';
import { CancelledError } from '../../core/basics/errors.ts';
import { recordError, type TaskReply, type TaskRequest, type TaskTable } from './task-protocol.ts';

/** Makes this thread answer the pool's calls, one at a time and in order. */
export function serveTasks(tasks: TaskTable): void {
  const port = parentPort;
  if (!port) throw new Error('This script runs only as a worker thread.');
  const reply = (message: TaskReply): void => port.postMessage(message);

  const answer = async ({ task, input, cancelFlag }: TaskRequest): Promise<void> => {
    const checkCancelled = (): void => {
      if (cancelFlag && Atomics.load(cancelFlag, 0) !== 0) throw new CancelledError();
    };
    try {
      checkCancelled();
      reply({ output: await tasks[task](input as never, { checkCancelled }) });
    } catch (error) {
      reply({ error: recordError(error) });
    }
  };

  let queue = Promise.resolve();
  port.on('message', (request: TaskRequest) => {
    queue = queue.then(() => answer(request));
  });
}
