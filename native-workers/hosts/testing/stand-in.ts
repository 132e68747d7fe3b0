// Print hosts for tests, on loopback. They follow each project's documented replies, and need no test runner.
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Seen {
  method: string;
  /** As sent, with its query. */
  url: string;
  /** Decoded. */
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** Bytes and text go as they are, and anything else as JSON. */
export type Answer = [status: number, body?: unknown, headers?: Record<string, string>];

/** On its own it answers 404 to everything. A test sets its fields, starts it, and closes it. */
export class StandIn {
  url = '';
  /** The API key or password that it wants, if any. */
  key?: string;
  /** Another file is printing. */
  busy = false;
  diskFull = false;
  readonly files = new Map<string, Buffer>();
  /** The files that it began to print. */
  readonly started: string[] = [];
  readonly requests: Seen[] = [];
  /** Comes before the body is read. It may answer, `drop` the connection, `hang`, or let the request through. */
  intercept?: (request: Seen) => Answer | 'drop' | 'hang' | undefined;

  private readonly server = createServer(async (message, response) => {
    const { method = '', url = '', headers } = message;
    const { pathname, searchParams: query } = new URL(url, this.url);
    const request = { method, url, path: decodeURIComponent(pathname), query, headers, body: Buffer.alloc(0) };
    this.requests.push(request);
    const early = this.intercept?.(request);
    if (early === 'drop') return message.socket.destroy();
    if (early === 'hang') return;
    if (early) return reply(response, early);
    try {
      request.body = Buffer.concat(await message.toArray());
      reply(response, await this.answer(request));
    } catch (error) {
      reply(response, [500, String(error)]);
    }
  });

  async start(): Promise<this> {
    await new Promise<void>((listening) => this.server.listen(0, '127.0.0.1', listening));
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  async close(): Promise<void> {
    this.server.closeAllConnections();
    await new Promise((closed) => this.server.close(closed));
  }

  protected async answer(_request: Seen): Promise<Answer> {
    return [404, '<html>Not found</html>'];
  }

  protected lacksKey({ headers }: Seen): boolean {
    return this.key !== undefined && headers['x-api-key'] !== this.key;
  }

  /** Read by Node's own parser, so that it checks ours. */
  protected async formOf({ body, headers }: Seen) {
    const init = { headers: { 'content-type': String(headers['content-type']) } };
    const form = await new Response(new Uint8Array(body), init).formData();
    const file = form.get('file') as File;
    return { form, name: file.name, bytes: Buffer.from(await file.arrayBuffer()) };
  }

  /** The answer for a request for the file named after `prefix`. */
  protected serveFile({ path }: Seen, prefix: string, missing: Answer): Answer {
    const bytes = this.files.get(path.slice(prefix.length));
    return bytes ? [200, bytes] : missing;
  }
}

function reply(response: ServerResponse, [status, body = '', headers]: Answer): void {
  response
    .writeHead(status, headers)
    .end(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
}

/** A file that takes this long on any printer, since all that it does is wait. */
export function gcodeLasting(seconds: number): Buffer {
  return Buffer.from(`G4 P${1000 * seconds}\n`);
}
