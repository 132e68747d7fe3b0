import { InputError } from '../../core/basics/errors.ts';
import { decodeFrame, encodeFrame, type Call } from '../bridge/wire.ts';
import { recordError } from '../threads/task-protocol.ts';

/** Runs one of the page's calls on one of an object's own methods, and frames the result or the error. */
export async function answerCall(methods: object, frame: Uint8Array): Promise<Uint8Array> {
  try {
    const { method, args } = decodeFrame<Call>(frame);
    if (!Object.hasOwn(methods, method)) throw new InputError('The page is from another version. Reload it.');
    const run = (methods as Record<string, (...args: unknown[]) => unknown>)[method];
    return encodeFrame({ result: await run(...args) });
  } catch (error) {
    return failureFrame(error);
  }
}

export function failureFrame(error: unknown): Uint8Array {
  const { name, message } = recordError(error);
  return encodeFrame({ error: { name, message } });
}
