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
