/** Bad input or usage. The message is shown to the user as it stands, so it names the cause and the fix. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The user stopped the job. */
export class CancelledError extends Error {
  override name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

/** Puts a file's name, or another place, before the message of an `InputError`. Any other error is returned as it is. */
export function errorAt(place: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
}
