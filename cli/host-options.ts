// What the commands that talk to a print host share.
import { text } from 'node:stream/consumers';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../core/basics/errors.ts';
import type { Host } from '../native-workers/hosts/host.ts';
import type { StoredPrinter } from '../native-workers/storage/printer-store.ts';
import { parsePositive } from './options.ts';
import { note } from './output.ts';

export interface HostFlags {
  key?: string;
  user?: string;
  timeout?: number;
}

const MAX_TIMEOUT_SECONDS = 3600;

function parseTimeout(text: string): number {
  const seconds = parsePositive(text);
  if (seconds > MAX_TIMEOUT_SECONDS) throw new InvalidArgumentError(`It must be at most ${MAX_TIMEOUT_SECONDS}.`);
  return seconds;
}

export function addHostOptions(command: Command): Command {
  return command
    .option('--key <key>', "the host's API key or PrusaLink's password, or - to paste it; saved for that address")
    .option('--user <name>', "the user that goes with PrusaLink's password (maker)")
    .option('--timeout <seconds>', 'how long the host may stay silent (10, or 60 in a transfer)', parseTimeout);
}

async function readKey(): Promise<string> {
  if (process.stdin.isTTY) note('Paste the key, then press Enter and Ctrl-D (on Windows, Ctrl-Z and Enter).');
  const key = (await text(process.stdin)).trim();
  if (!key) throw new InputError('--key - found no key on standard input.');
  return key;
}

/** A key from the environment is the script's own business, and is not saved. */
export async function connect(address: string, { key, user, timeout }: HostFlags): Promise<Host> {
  const { openHost } = await import('../native-workers/hosts/open-host.ts');
  const { KeyError } = await import('../native-workers/hosts/connection.ts');
  const given = key === '-' ? await readKey() : key;
  const login = { address, key: given ?? process.env.TILTWISE_HOST_KEY, user };
  return openHost(login, { timeoutSeconds: timeout, rememberKey: given !== undefined }).catch((error: unknown) => {
    throw error instanceof KeyError ? new InputError(error.message.replace(/\.$/, ', with --key.')) : error;
  });
}

export async function addressOf(stored: StoredPrinter): Promise<string> {
  const { savedAddress } = await import('../native-workers/storage/host-store.ts');
  const address = await savedAddress(stored);
  if (address !== undefined) return address;
  throw new InputError(
    `${stored.printer.name} has no host yet. Set it with: tiltwise printers host URL --printer ${stored.id}`,
  );
}
