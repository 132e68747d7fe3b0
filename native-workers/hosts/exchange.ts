// One HTTP request and its reply. `fetch` cannot time out on silence alone, and loses a reply that interrupts an upload.
import { request as plainRequest, type ClientRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { request as secureRequest } from 'node:https';
import { CancelledError, InputError } from '../../core/basics/errors.ts';

const MAX_REPLY_BYTES = 64 << 20;
const SLICE_BYTES = 64 << 10;
const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'nothing is listening there. Check the address and the port',
  ENOTFOUND: 'no computer has that name',
  EAI_AGAIN: 'its name could not be looked up',
  EHOSTUNREACH: 'it is off, or on another network',
  ENETUNREACH: 'this computer has no network',
  ETIMEDOUT: 'it did not answer',
  ECONNRESET: 'the connection was dropped',
  ECONNABORTED: 'the connection was dropped',
  EPIPE: 'the connection was dropped',
  EPROTO: 'it does not speak HTTPS. Try http://',
};

/** The host could not be reached, or fell silent. */
export class ConnectionError extends InputError {}

export interface HostRequest {
  method?: 'GET' | 'POST' | 'PUT';
  headers?: Record<string, string>;
  body?: Uint8Array[];
  /** Takes the body of a successful reply as it comes, in place of `text`. True if it wants no more. */
  onChunk?: (chunk: Uint8Array) => boolean | void;
}

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

function failure(url: URL, error: NodeJS.ErrnoException): Error {
  if (error.name === 'AbortError') return new CancelledError();
  const { code = '', message } = error;
  const unknown = code.startsWith('HPE_') ? 'its answer is not HTTP' : message;
  const cause = /CERT|SIGNATURE/.test(code) ? `its certificate is not trusted (${message})` : (CAUSES[code] ?? unknown);
  return new ConnectionError(`Cannot talk to ${url.origin}: ${cause}.`);
}

/** In slices, so that a slow upload is not taken for silence, and an early refusal is heard. */
async function writeBody(request: ClientRequest, body: Uint8Array[]): Promise<void> {
  for (const piece of body) {
    for (let at = 0; at < piece.length && !request.destroyed; at += SLICE_BYTES) {
      await new Promise((written) => request.write(piece.subarray(at, at + SLICE_BYTES), written));
      await new Promise(setImmediate);
    }
  }
  request.end();
}

/** `seconds` limits the whole of a question, but only the silences in an upload or download. */
export function exchange(url: URL, options: HostRequest, seconds: number, signal?: AbortSignal): Promise<Reply> {
  const { method, body, onChunk } = options;
  // Prusa's firmware takes no chunked body.
  const length = body && { 'Content-Length': body.reduce((bytes, piece) => bytes + piece.length, 0) };
  const headers = { Accept: 'application/json, */*', 'User-Agent': 'Tiltwise', ...options.headers, ...length };
  const request = (url.protocol === 'https:' ? secureRequest : plainRequest)(url, {
    method,
    headers,
    signal,
    agent: false,
  });
  let timer: NodeJS.Timeout | undefined;

  return new Promise<Reply>((resolve, reject) => {
    const giveUp = (): void => reject(new ConnectionError(`${url.origin} did not answer within ${seconds} s.`));
    const fail = (error: Error): void => reject(failure(url, error));
    let isAnswered = false;
    const read = (response: IncomingMessage): void => {
      isAnswered = true;
      const { statusCode: status = 0, headers } = response;
      const chunks: Uint8Array[] = [];
      let bytes = 0;
      const finish = (): void => resolve({ status, headers, text: Buffer.concat(chunks).toString() });
      // A refusal stands even if its words are cut off.
      response.on('end', finish).on('error', status >= 400 ? finish : fail);
      response.on('data', (chunk: Uint8Array) => {
        try {
          if (status === 200 && onChunk) return onChunk(chunk) ? finish() : undefined;
          if ((bytes += chunk.length) > MAX_REPLY_BYTES)
            throw new InputError(`${url.origin} sent far too long a reply.`);
          chunks.push(chunk);
        } catch (error) {
          reject(error);
        }
      });
    };
    timer = setTimeout(giveUp, 1000 * seconds);
    if (body || onChunk) {
      request.setTimeout(1000 * seconds, giveUp);
      request.on('socket', (socket) => socket.once('connect', () => clearTimeout(timer)));
    }
    request.on('response', read).on('error', (error) => {
      if (!isAnswered || error.name === 'AbortError') fail(error);
    });
    void writeBody(request, body ?? []);
  }).finally(() => {
    clearTimeout(timer);
    request.destroy();
  });
}
