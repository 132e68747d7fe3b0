import { request } from 'node:http';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { CancelledError } from '../../core/basics/errors.ts';
import { encodeFrame } from '../../native-workers/bridge/wire.ts';
import { connect } from '../../renderer/bridge/connect.ts';
import { servePage } from './http-server.ts';

let server;
let url: URL;
const signals: AbortSignal[] = [];

const serviceFor = ({ emit, signal }) => ({
  echo(...args) {
    emit({ type: 'menu', command: 'open' });
    return args;
  },
  giveUp: () => Promise.reject(new CancelledError()),
  wait: () => new Promise(() => signals.push(signal)),
});

beforeAll(async () => {
  server = await servePage(0, serviceFor);
  url = new URL(server.url);
  const { fetch } = globalThis;
  vi.stubGlobal('fetch', (address, options) => fetch(new URL(address, url), options));
});
afterAll(() => server.close());

/** Sends the path and headers as they stand, which fetch would not. */
function statusOf(path, headers = {}, body?) {
  return new Promise((resolve, reject) => {
    request({ host: url.hostname, port: url.port, path, headers, method: body ? 'POST' : 'GET' }, (response) =>
      resolve(response.resume().statusCode),
    )
      .on('error', reject)
      .end(body);
  });
}

describe('the page server', () => {
  it('serves the page on loopback, under a strict policy', async () => {
    const response = await fetch(url);
    expect(url.hostname).toBe('127.0.0.1');
    expect(await response.text()).toBe('<!doctype html>');
    expect(response.headers.get('content-security-policy')).toMatch(/^default-src 'none'.*frame-ancestors 'none'/);
    expect((await fetch(server.url.slice(0, -1))).url).toBe(server.url);
  });

  it('needs its own token for everything', async () => {
    const other = await servePage(0, serviceFor);
    other.close();
    const call = encodeFrame({ method: 'echo', args: [] });
    for (const prefix of ['/', '/x/', new URL(other.url).pathname]) {
      expect([await statusOf(prefix), await statusOf(`${prefix}call`, {}, call)]).toEqual([403, 403]);
    }
    expect(await statusOf(`${url.pathname}call`, {}, call)).toBe(200);
  });

  it.each([
    [{ host: 'localhost:8080', origin: 'http://localhost:8080' }, 200],
    [{ host: 'other.test' }, 403],
    [{ host: 'localhost.other.test' }, 403],
    [{ origin: 'http://other.test' }, 403],
    [{ origin: 'http://127.0.0.1:1' }, 403],
    [{ origin: 'null' }, 403],
  ])('answers %j with %d', async (headers, status) => expect(await statusOf(url.pathname, headers)).toBe(status));

  it.each(['../cli.js', '..%2Fcli.js', 'assets/../../cli.js', '..\\cli.js', 'missing.js'])(
    'does not serve %s',
    async (path) => {
      expect(await statusOf(url.pathname + path)).toBe(404);
    },
  );

  it('says when the port is taken', async () => {
    await expect(servePage(Number(url.port), serviceFor)).rejects.toThrow('it is in use');
  });
});

describe("the page's calls", () => {
  it('get their events first, then their result', async () => {
    const { service, subscribe, desktop } = connect();
    const events = [];
    subscribe((event) => events.push(event));
    const big = new Float32Array(300_000).fill(0.5);
    const [echoed, text] = await service.echo(big, 'é');
    expect([echoed.length, echoed.at(-1), text]).toEqual([300_000, 0.5, 'é']);
    expect(events).toEqual([{ type: 'menu', command: 'open' }]);
    expect(desktop).toBeUndefined();
  });

  it("keep an error's name, and reach only the service's own methods", async () => {
    const { service } = connect();
    await expect(service.giveUp()).rejects.toMatchObject({ name: 'CancelledError' });
    await expect(service.constructor()).rejects.toThrow('another version');
  });

  it('are aborted when the connection goes, and say so when the server has', async () => {
    const waiting = connect().service.wait();
    await vi.waitUntil(() => signals.length === 1, { timeout: 60_000 });
    expect(signals[0].aborted).toBe(false);
    server.close();
    await expect(waiting).rejects.toThrow('Tiltwise has stopped');
    await vi.waitUntil(() => signals[0].aborted, { timeout: 60_000 });
  });
});
