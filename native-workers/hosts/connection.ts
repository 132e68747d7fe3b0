import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { InputError } from '../../core/basics/errors.ts';
import { printable } from '../../core/basics/phrases.ts';
import type { HostLogin } from '../../core/data/print-host.ts';
import { DigestChallenge } from './digest-auth.ts';
import { exchange, type HostRequest, type Reply } from './exchange.ts';

const QUESTION_SECONDS = 10;
/** Moonraker answers an upload only when it has scanned the file. */
const TRANSFER_SECONDS = 60;
const MAX_REDIRECTS = 3;
const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_SAID_CHARACTERS = 200;
const PRUSALINK_USER = 'maker';

/** The host wants a key, or another one. */
export class KeyError extends InputError {}

export interface ConnectOptions {
  /** How long the host may stay silent. */
  timeoutSeconds?: number;
  signal?: AbortSignal;
}

/** As Moonraker, OctoPrint and PrusaLink each word a fault. */
const faultSchema = z.union([
  z.object({ error: z.object({ message: z.string() }) }).transform(({ error }) => error.message),
  z.object({ error: z.string() }).transform(({ error }) => error),
  z.object({ message: z.string().min(1) }).transform(({ message }) => message),
  z.object({ title: z.string() }).transform(({ title }) => title),
]);

/** The reply's JSON, if it has that shape. */
export function bodyOf<T>({ text }: Reply, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.safeParse(JSON.parse(text)).data;
  } catch {
    return undefined;
  }
}

export function isSuccess({ status }: Reply): boolean {
  return status >= 200 && status < 300;
}

/** Requests to one address and no other, signed as its host asks. */
export class Connection {
  readonly address: string;
  /** Private at run time too, so that nothing that prints this object shows the key. */
  readonly #login: HostLogin;
  private challenge?: DigestChallenge;

  /** The address must come from `parseAddress`. */
  constructor(
    login: HostLogin,
    private readonly options: ConnectOptions = {},
  ) {
    if (/[^ -~]/.test(`${login.key ?? ''}${login.user ?? ''}`)) {
      throw new InputError('The key or user holds a character that HTTP cannot carry. Copy it again.');
    }
    this.address = login.address;
    this.#login = login;
  }

  /** Finds, with a small request, whether the key is a password for Digest. Otherwise it goes as an API key. */
  async signIn(path: string): Promise<void> {
    if (!this.#login.key) return;
    const { status, headers } = await this.exchange(new URL(this.address + path), {});
    this.challenge = status === 401 ? DigestChallenge.from(headers['www-authenticate']) : undefined;
    // PrusaLink on a Raspberry Pi asks for Digest, but also has an API key that is not the password.
    if (this.challenge && (await this.request(path)).status === 401) this.challenge = undefined;
  }

  async request(path: string, request: HostRequest = {}): Promise<Reply> {
    let url = new URL(this.address + path);
    for (let redirects = 0; ; redirects++) {
      const reply = await this.signed(url, request);
      const { location } = reply.headers;
      if (!REDIRECTS.includes(reply.status) || location === undefined) return reply;
      const next = URL.canParse(location, url.href) ? new URL(location, url) : undefined;
      if (next?.origin !== url.origin) {
        const elsewhere = next ? this.tidy(next.origin) : 'another address';
        throw new InputError(
          `${this.address} redirects to ${elsewhere}, which was not contacted. If that is your printer, give its address.`,
        );
      }
      if (request.body || redirects === MAX_REDIRECTS) {
        throw new InputError(`${this.address} redirects the request, as to a login page. Give the host's own address.`);
      }
      url = next;
    }
  }

  /** The JSON of a reply that must come. `what` is a noun for it. */
  async ask<T>(path: string, schema: z.ZodType<T>, what: string): Promise<T> {
    const reply = await this.request(path);
    if (!isSuccess(reply)) throw this.refusal(reply, `did not give ${what}`);
    const body = bodyOf(reply, schema);
    if (body === undefined) throw new InputError(`${this.address} gave ${what} in a form that Tiltwise does not know.`);
    return body;
  }

  /** The same for a detail that the work can do without. */
  async askIfAble<T>(path: string, schema: z.ZodType<T>): Promise<T | undefined> {
    return this.ask(path, schema, 'it').catch((error: unknown) =>
      error instanceof InputError ? undefined : Promise.reject(error),
    );
  }

  /** Whether there is something at the path. It is not fetched. */
  async has(path: string): Promise<boolean> {
    return (await this.request(path, { onChunk: () => true })).status === 200;
  }

  postFile(path: string, name: string, bytes: Uint8Array, fields: Record<string, string>): Promise<Reply> {
    const boundary = `tiltwise${randomBytes(16).toString('hex')}`;
    const part = (field: string): string => `--${boundary}\r\nContent-Disposition: form-data; name="${field}"`;
    const head = Object.entries(fields).map(([field, value]) => `${part(field)}\r\n\r\n${value}\r\n`);
    head.push(`${part('file')}; filename="${name}"\r\nContent-Type: application/octet-stream\r\n\r\n`);
    return this.request(path, {
      method: 'POST',
      headers: { 'Content-Type': `multipart/form-data; boundary=${boundary}` },
      body: [Buffer.from(head.join('')), bytes, Buffer.from(`\r\n--${boundary}--\r\n`)],
    });
  }

  /** The host's own words for a fault. A proxy's page of HTML has none worth showing. */
  said(reply: Reply): string {
    const words = bodyOf(reply, faultSchema) ?? (/^\s*[<{[]/.test(reply.text) ? '' : reply.text);
    return this.tidy(words).replace(/\.$/, '') || `HTTP ${reply.status}`;
  }

  /** `what` completes a sentence about the host. */
  refusal(reply: Reply, what: string, hint = ''): InputError {
    if (reply.status === 401) return this.keyRefusal();
    return new InputError(`${this.address} ${what}: ${this.said(reply)}. ${hint}`.trim());
  }

  keyRefusal(): InputError {
    const problem = this.#login.key ? 'refused the key' : 'needs a key';
    return new KeyError(`${this.address} ${problem}. Give its API key, or for PrusaLink its password.`);
  }

  /** A host's text, fit to show. It may quote the request, and so the key. */
  tidy(text: string): string {
    const { key } = this.#login;
    return printable(key ? text.replaceAll(key, '…') : text).slice(0, MAX_SAID_CHARACTERS);
  }

  private async signed(url: URL, request: HostRequest): Promise<Reply> {
    const { key, user = PRUSALINK_USER } = this.#login;
    const send = (): Promise<Reply> => {
      const digest = key && this.challenge?.answer(user, key, request.method ?? 'GET', url.pathname + url.search);
      const headers = { ...request.headers, ...(digest ? { Authorization: digest } : key && { 'X-Api-Key': key }) };
      return this.exchange(url, { ...request, headers });
    };
    const reply = await send();
    // A nonce lasts only some minutes.
    const fresh = this.challenge && reply.status === 401 && DigestChallenge.from(reply.headers['www-authenticate']);
    if (!fresh) return reply;
    this.challenge = fresh;
    return send();
  }

  private exchange(url: URL, request: HostRequest): Promise<Reply> {
    const usualSeconds = request.body || request.onChunk ? TRANSFER_SECONDS : QUESTION_SECONDS;
    return exchange(url, request, this.options.timeoutSeconds ?? usualSeconds, this.options.signal);
  }
}
