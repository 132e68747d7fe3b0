import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { parseAddress } from './address.ts';
import { DigestChallenge } from './digest-auth.ts';
import { openHost } from './open-host.ts';
import { printableFile, sendFile } from './send.ts';
import { running, useEmptyConfigFolder } from './testing/in-vitest.ts';
import { MoonrakerStandIn } from './testing/moonraker.ts';
import { OctoPrintStandIn } from './testing/octoprint.ts';
import { PrusaLinkStandIn } from './testing/prusalink.ts';
import { StandIn } from './testing/stand-in.ts';

useEmptyConfigFolder();

const KEY = 'c0ffee-secret';
const NAME = 'Würfel#1&50%.gcode';
const BYTES = Buffer.from(`G28\r\n--\r\n; d\xe9but\n${'G1 X1\n'.repeat(40_000)}`, 'latin1');
const isUpload = ({ method }) => method !== 'GET';

async function send(
  standIn,
  { name = NAME, bytes = BYTES, key = standIn.key, user, timeoutSeconds, signal, ...options } = {},
) {
  const host = await openHost({ address: standIn.url, key, user }, { timeoutSeconds, signal });
  return sendFile(host, printableFile({ name, bytes }), options);
}

describe.each([
  ['moonraker', MoonrakerStandIn],
  ['octoprint', OctoPrintStandIn],
  ['prusalink', PrusaLinkStandIn],
])('%s', (kind, Kind) => {
  it('is found, gets every byte once, and does not start', async () => {
    const host = await running(Kind, { key: KEY });
    expect(await send(host)).toMatchObject({ host: { kind, address: host.url }, name: NAME, outcome: 'stored' });
    expect(host.files.get(NAME).equals(BYTES)).toBe(true);
    expect(host.started).toEqual([]);
    const uploads = host.requests.filter(isUpload);
    expect(uploads.map(({ headers, body }) => Number(headers['content-length']) - body.length)).toEqual([0]);
  });

  it('starts when asked, and then will not replace the file that is printing', async () => {
    const host = await running(Kind);
    expect((await send(host, { start: true })).outcome).toBe('started');
    await expect(send(host, { replace: true })).rejects.toThrow(/did not take the file: .*(loaded|being printed|busy)/);
    expect(host.started).toEqual([NAME]);
  });

  it('says that a busy printer did not start', async () => {
    const host = await running(Kind, { busy: true });
    const message = expect.stringMatching(/did not start it: .*printing/i);
    expect(await send(host, { start: true })).toMatchObject({ outcome: 'not started', message });
    expect([...host.files.keys()]).toEqual([NAME]);
  });

  it('keeps a file of the same name, unless told to replace it', async () => {
    const host = await running(Kind);
    host.files.set(NAME, Buffer.from('old'));
    expect((await send(host, { start: true })).outcome).toBe('exists');
    expect([String(host.files.get(NAME)), host.started]).toEqual(['old', []]);
    expect((await send(host, { replace: true })).outcome).toBe('stored');
    expect(host.files.get(NAME).equals(BYTES)).toBe(true);
  });

  it('tells a missing key from a wrong one, before any upload', async () => {
    const host = await running(Kind, { key: KEY });
    await expect(send(host, { key: '' })).rejects.toThrow('needs a key');
    await expect(send(host, { key: 'wrong' })).rejects.toThrow('refused the key');
    expect(host.requests.filter(isUpload)).toEqual([]);
  });

  it('names a full disk', async () => {
    await expect(send(await running(Kind, { diskFull: true }))).rejects.toThrow(/disk (may be|is) full/);
  });

  it('hears a refusal that comes in the middle of an upload', async () => {
    const intercept = (request) => (isUpload(request) ? [413, '<html>', { Connection: 'close' }] : undefined);
    const bytes = Buffer.alloc(24 << 20, 'G1 X1\n');
    await expect(send(await running(Kind, { intercept }), { bytes })).rejects.toThrow('larger than it');
  });

  it.each([
    ['drop', 'the connection was dropped', undefined],
    ['hang', 'did not answer within 1 s', 1],
  ])('does not try again after a %s', async (fault, cause, timeoutSeconds) => {
    const host = await running(Kind, { intercept: (request) => (isUpload(request) ? fault : undefined) });
    await expect(send(host, { start: true, timeoutSeconds })).rejects.toThrow(
      new RegExp(`${cause}.*whether it is printing`),
    );
    expect(host.requests.filter(isUpload)).toHaveLength(1);
  });

  it.each([
    ['a probe', () => true],
    ['an upload', isUpload],
  ])('follows %s to no other address', async (_, applies) => {
    const other = await running(Kind);
    const intercept = (request) => (applies(request) ? [307, '', { Location: other.url + request.url }] : undefined);
    await expect(send(await running(Kind, { key: KEY, intercept }))).rejects.toThrow(`redirects to ${other.url}`);
    expect(other.requests).toEqual([]);
  });

  it('does not repeat a key or a control character that the host sends back', async () => {
    const intercept = (request) => (isUpload(request) ? [400, { error: `Bad \u001b[2J${KEY}` }] : undefined);
    await expect(send(await running(Kind, { key: KEY, intercept }))).rejects.toThrow(/: Bad +\[2J…\.$/);
  });
});

describe('Moonraker', () => {
  it.each([
    [{ busy: true, queues: true }, 'queued', 'only queued'],
    [{ klippyState: 'shutdown' }, 'not started', '"shutdown"'],
  ])('reports %j', async (fields, outcome, words) => {
    const result = await send(await running(MoonrakerStandIn, fields), { start: true });
    expect(result).toMatchObject({ outcome, message: expect.stringContaining(words) });
  });

  it('gets no binary G-code', async () => {
    await expect(send(await running(MoonrakerStandIn), { bytes: Buffer.from('GCDE\x01') })).rejects.toThrow('binary');
  });

  it('is not believed when a page answers for it', async () => {
    const intercept = (request) => (isUpload(request) ? [200, '<html>Log in</html>'] : undefined);
    await expect(send(await running(MoonrakerStandIn, { intercept }))).rejects.toThrow('did not take the file');
  });
});

describe('OctoPrint', () => {
  it('gives the name that it chose, and keeps that file too', async () => {
    const host = await running(OctoPrintStandIn);
    expect((await send(host, { name: 'a b.gcode' })).name).toBe('a_b.gcode');
    expect((await send(host, { name: 'a b.gcode' })).outcome).toBe('exists');
  });

  it.each([
    [false, 'started'],
    [true, 'not started'],
  ])('is asked for its job if it does not say what it did (busy: %s)', async (busy, outcome) => {
    const version = { server: '0.6', text: 'PrusaLink 0.6' };
    const host = await running(OctoPrintStandIn, { isOld: true, busy, version });
    expect(await send(host, { start: true })).toMatchObject({ host: { kind: 'prusalink' }, outcome });
  });
});

describe('PrusaLink', () => {
  it('never gets its password in the clear, and renews a stale nonce', async () => {
    const host = await running(PrusaLinkStandIn, { key: KEY, user: 'anna' });
    host.intercept = (request) => void (isUpload(request) && (host.nonce = 'later'));
    expect((await send(host, { user: 'anna' })).outcome).toBe('stored');
    expect(JSON.stringify(host.requests.map(({ headers }) => headers))).not.toContain(KEY);
  });

  it('takes an API key that is not its password', async () => {
    const host = await running(PrusaLinkStandIn, { key: 'password', apiKey: KEY });
    expect((await send(host, { key: KEY })).outcome).toBe('stored');
  });

  it('gets long names shortened, and still apart', async () => {
    const host = await running(PrusaLinkStandIn);
    for (const end of 'ab') await send(host, { name: `${'部品🙂'.repeat(15)}${end}.gcode` });
    expect([...host.files.keys()]).toEqual(Array(2).fill(expect.stringMatching(/^部品🙂.*\.gcode$/u)));
  });

  it.each([
    [{ isBlocked: true }, 'not started', "Can't print right now"],
    [{ stateAfterStart: 'ATTENTION' }, 'started', 'on its screen'],
  ])('reports %j', async (fields, outcome, words) => {
    const result = await send(await running(PrusaLinkStandIn, fields), { start: true });
    expect(result).toMatchObject({ outcome, message: expect.stringContaining(words) });
  });

  it('asks for a stick', async () => {
    await expect(send(await running(PrusaLinkStandIn, { hasStick: false }))).rejects.toThrow('USB stick');
  });

  it("is answered as in RFC 2617's example", () => {
    const challenge = DigestChallenge.from(
      'Digest realm="testrealm@host.com", qop="auth,auth-int", nonce="dcd98b7102dd2f0e8b11d0f600bfb0c093", opaque="5ccc"',
    );
    const answer = challenge.answer('Mufasa', 'Circle Of Life', 'GET', '/dir/index.html', '0a4f113b');
    expect(answer).toMatch(/response="6629fae49393a05397450978507c4ef1", opaque="5ccc".*nc=00000001/);
  });
});

it.each([
  [undefined, 'not as Moonraker, OctoPrint or PrusaLink'],
  [() => [502, '<html>'], 'is not ready: HTTP 502'],
  [() => [302, '', { Location: '/login' }], 'login page'],
  [() => 'hang', 'did not answer within 1 s'],
])('names what is wrong with a server that is no host: %#', async (intercept, cause) => {
  const timeoutSeconds = cause.includes('within') ? 1 : undefined;
  await expect(send(await running(StandIn, { intercept }), { timeoutSeconds })).rejects.toThrow(cause);
});

it('names a host that has stopped listening', async () => {
  const host = await running(StandIn);
  await host.close();
  await expect(send(host)).rejects.toThrow('nothing is listening');
});

it('stops when it is cancelled', async () => {
  const stop = new AbortController();
  const host = await running(StandIn, { intercept: () => (stop.abort(), 'hang') });
  await expect(send(host, { signal: stop.signal })).rejects.toThrow('Cancelled');
});

it('keeps to the folder of a host behind a proxy', async () => {
  const host = await running(StandIn);
  await expect(openHost({ address: `${host.url}/octo/#control` })).rejects.toThrow('not as');
  expect(host.requests.map(({ url }) => url)).toEqual(['/octo/server/info', '/octo/api/version']);
});

it('spells each address one way, and never repeats a password in one', () => {
  expect([' Voron.local:80/ ', 'HTTP://voron.local/?a=1#/jobs'].map(parseAddress)).toEqual(
    Array(2).fill('http://voron.local'),
  );
  for (const text of ['', 'ftp://x', 'http://', 'http://maker:hunter2@x', 'http://maker:hunter2@']) {
    expect(() => parseAddress(text)).toThrow(/^(?!.*hunter2).*address/);
  }
});

it('sends only G-code, under a name that is safe', () => {
  const nameOf = (name) => printableFile({ name, bytes: BYTES }).name;
  expect(['part-0.2mm', 'A.GCO', '../"x\r\n.gcode'].map(nameOf)).toEqual(['part-0.2mm.gcode', 'A.gco', '__x__.gcode']);
  for (const bytes of [gzipSync(BYTES), Buffer.from('solid a\nfacet'), Buffer.from('v 1 2 3\n'), Buffer.alloc(0)]) {
    expect(() => printableFile({ name: 'a.gcode', bytes })).toThrow(/^a\.gcode: /);
  }
});
