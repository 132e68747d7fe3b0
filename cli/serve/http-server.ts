// The page and its calls over HTTP, for this machine's own browser only.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../../core/basics/errors.ts';
import { checkBytes, LIMITS } from '../../core/basics/limits.ts';
import { encodeFrame } from '../../native-workers/bridge/wire.ts';
import { answerCall, failureFrame } from '../../native-workers/service/answer-call.ts';
import { readPageFile, SAFETY_HEADERS } from '../../native-workers/service/page-files.ts';
import type { Caller } from '../../native-workers/service/service.ts';

const LOOPBACK = '127.0.0.1';

/** Any port, because an SSH tunnel may change it. Another name for this address would be DNS rebinding. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

export interface PageServer {
  url: string;
  close(): void;
}

type ServiceFor = (caller: Caller) => object;

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...SAFETY_HEADERS, 'content-type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
}

function isOwnPage({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return OWN_HOST.test(host) && (origin === undefined || origin === `http://${host}`);
}

function sameSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** A refused call is still a 200, with the error in its frame. */
async function call(request: IncomingMessage, response: ServerResponse, serviceFor: ServiceFor): Promise<void> {
  const bytes = Number(request.headers['content-length']);
  if (!(bytes > 0)) return refuse(response, 411, 'A call must state its length.');
  response.writeHead(200, { ...SAFETY_HEADERS, 'content-type': 'application/octet-stream' });
  try {
    checkBytes(bytes, LIMITS.fileBytes, 'The file');
  } catch (error) {
    // A browser reads no answer until it has sent everything.
    await once(request.resume(), 'end');
    return void response.end(failureFrame(error));
  }
  const gone = new AbortController();
  response.on('close', () => gone.abort());
  const service = serviceFor({ signal: gone.signal, emit: (event) => void response.write(encodeFrame({ event })) });
  response.end(await answerCall(service, await buffer(request)));
}

async function route(
  request: IncomingMessage,
  response: ServerResponse,
  token: string,
  serviceFor: ServiceFor,
): Promise<void> {
  if (!isOwnPage(request)) return refuse(response, 403, 'Tiltwise answers only its own page, on this machine.');
  const [, given = '', ...rest] = (request.url ?? '').split('?')[0].split('/');
  if (!sameSecret(given, token)) return refuse(response, 403, 'Open the full address that "tiltwise serve" printed.');
  if (rest.length === 0) return void response.writeHead(308, { location: `/${token}/` }).end();

  const path = rest.join('/');
  if (request.method === 'POST' && path === 'call') return call(request, response, serviceFor);
  const file = request.method === 'GET' || request.method === 'HEAD' ? await readPageFile(path) : undefined;
  if (file) response.writeHead(200, file.headers).end(file.body);
  else refuse(response, 404, 'Not found.');
}

/** The token starts every path, so relative addresses carry it. A cookie would also go to other ports' servers. */
export async function servePage(port: number, serviceFor: ServiceFor): Promise<PageServer> {
  const token = randomBytes(16).toString('hex');
  const server = createServer((request, response) => {
    // What is left to fail here is the connection itself.
    route(request, response, token, serviceFor).catch(() => response.destroy());
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch(({ code, message }: NodeJS.ErrnoException) => {
    const cause = code === 'EADDRINUSE' ? 'it is in use' : code === 'EACCES' ? 'permission is denied' : message;
    throw new InputError(`Cannot listen on port ${port}: ${cause}. Choose another with --port.`);
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    close: () => server.close().closeAllConnections(),
  };
}
