import { z } from 'zod';
import { InputError } from '../../core/basics/errors.ts';
import type { HostInfo, HostKind, HostLogin } from '../../core/data/print-host.ts';
import { savedKey, saveKey } from '../storage/host-store.ts';
import { parseAddress } from './address.ts';
import { bodyOf, Connection, type ConnectOptions } from './connection.ts';
import type { Host } from './host.ts';
import { Moonraker, SERVER_INFO, serverSchema } from './moonraker.ts';
import { OctoPrint } from './octoprint.ts';
import { PrusaLink } from './prusalink.ts';

const VERSION = '/api/version';
const versionSchema = z.object({
  text: z.string(),
  server: z.string().default(''),
  capabilities: z.object({ 'upload-by-put': z.boolean().optional() }).optional(),
});

export interface OpenOptions extends ConnectOptions {
  /** Save the login's key, once the host has taken it. */
  rememberKey?: boolean;
}

async function identify(connection: Connection): Promise<Host> {
  const { address } = connection;
  const info = (kind: HostKind, version: string): HostInfo => ({ address, kind, version: connection.tidy(version) });
  await connection.signIn(VERSION);
  // Moonraker goes first, as it can also pose as OctoPrint.
  const first = await connection.request(SERVER_INFO);
  const server = bodyOf(first, serverSchema)?.result;
  if (server) return new Moonraker(info('moonraker', server.moonraker_version), connection);

  const second = await connection.request(VERSION);
  const version = bodyOf(second, versionSchema);
  if (version && (/^PrusaLink/i.test(version.text) || version.capabilities?.['upload-by-put'])) {
    return new PrusaLink(
      info('prusalink', version.server),
      connection,
      version.capabilities?.['upload-by-put'] ?? false,
    );
  }
  if (version?.text.startsWith('OctoPrint')) return new OctoPrint(info('octoprint', version.server), connection);
  if ([first, second].some(({ status }) => status === 401 || status === 403)) throw connection.keyRefusal();
  const fault = [second, first].find(({ status }) => status >= 500);
  if (fault) throw connection.refusal(fault, 'is not ready', 'Its host program may still be starting.');
  throw new InputError(
    `${address} answers, but not as Moonraker, OctoPrint or PrusaLink. Check the address and the port.`,
  );
}

/** Finds which host is at the address, and that it takes the key. */
export async function openHost(login: HostLogin, options: OpenOptions = {}): Promise<Host> {
  const address = parseAddress(login.address);
  const given = login.key?.trim();
  const saved = given ? undefined : await savedKey(address);
  const user = login.user?.trim() || saved?.user;
  const host = await identify(new Connection({ address, key: given || saved?.key, user }, options));
  if (given && options.rememberKey) await saveKey(address, given, user);
  return host;
}
