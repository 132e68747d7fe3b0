// What the pool and its workers say to each other.
import { CancelledError, InputError } from '../../core/basics/errors.ts';
import type { ErrorRecord } from '../bridge/wire.ts';

export interface TaskContext {
  /** Throws `CancelledError` once the caller has given up. Cheap enough to call for every layer. */
  checkCancelled(): void;
}

export type TaskTable = Record<string, (input: never, context: TaskContext) => unknown>;

export interface TaskRequest {
  task: string;
  input: unknown;
  /** In shared memory: a busy worker reads no messages. Non-zero once cancelled. */
  cancelFlag?: Int32Array;
}

/** A worker replies in the order it was asked. */
export type TaskReply = { output: unknown } | { error: ErrorRecord };

export function recordError(error: unknown): ErrorRecord {
  if (error instanceof InputError) return { name: 'InputError', message: error.message };
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  return { name, message, stack };
}

export function reviveError(record: ErrorRecord): Error {
  if (record.name === 'InputError') return new InputError(record.message);
  if (record.name === 'CancelledError') return new CancelledError();
  return Object.assign(new Error(record.message), record);
}
