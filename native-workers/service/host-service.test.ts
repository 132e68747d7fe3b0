import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { builtInFile } from '../../core/profiles/catalogue.ts';
import { parsePrinter } from '../../core/profiles/printer-schema.ts';
import { running, useEmptyConfigFolder } from '../hosts/testing/in-vitest.ts';
import { MoonrakerStandIn } from '../hosts/testing/moonraker.ts';
import { OctoPrintStandIn } from '../hosts/testing/octoprint.ts';
import { PrusaLinkStandIn } from '../hosts/testing/prusalink.ts';
import { gcodeLasting } from '../hosts/testing/stand-in.ts';
import { configFolder } from '../storage/paths.ts';
import { printerById, updatePrinter } from '../storage/printer-store.ts';
import { hostService } from './host-service.ts';
import { printerService } from './printer-service.ts';

useEmptyConfigFolder();

const KEY = 'c0ffee-secret';
const FILE = { name: 'part.gcode', bytes: gcodeLasting(60) };
const LENGTHS = [600, 1200, 2400, 4800, 9600];
const service = hostService();

async function hostFor(printerId, Kind, fields = {}) {
  const host = await running(Kind, { key: KEY, ...fields });
  await service.saveHost(printerId, { address: host.url, key: KEY });
  return host;
}

describe('keys', () => {
  it('go in once, are used later, and lie in one private file', async () => {
    const host = await hostFor('prusa-mk4', PrusaLinkStandIn);
    const replies = [
      await service.printerHost('prusa-mk4'),
      await service.testHost({ address: host.url }),
      await service.sendToHost('prusa-mk4', FILE, { start: true }),
    ];
    expect(replies).toMatchObject([{ address: host.url, hasKey: true }, { kind: 'prusalink' }, { outcome: 'started' }]);
    expect(JSON.stringify(replies)).not.toContain(KEY);
    const paths = readdirSync(configFolder(), { recursive: true }).map((name) => join(configFolder(), name));
    const holders = paths.filter((path) => statSync(path).isFile() && readFileSync(path, 'utf8').includes(KEY));
    expect(holders).toEqual([join(configFolder(), 'private', 'host-keys.json')]);
    if (process.platform !== 'win32') expect(statSync(holders[0]).mode & 0o777).toBe(0o600);
  });

  it('do not follow a printer to another address', async () => {
    await hostFor('ender-3', OctoPrintStandIn);
    const other = await running(OctoPrintStandIn);
    await service.saveHost('ender-3', { address: other.url });
    await service.sendToHost('ender-3', FILE, {});
    expect(other.requests.filter(({ headers }) => headers['x-api-key'])).toEqual([]);
  });

  it('are saved neither by a test nor when refused', async () => {
    const host = await running(OctoPrintStandIn, { key: KEY });
    await service.testHost({ address: host.url, key: KEY });
    await expect(service.saveHost('ender-3', { address: host.url, key: 'wrong' })).rejects.toThrow('refused the key');
    expect(readdirSync(configFolder())).toEqual([]);
    await expect(service.sendToHost('ender-3', FILE, {})).rejects.toThrow('has no host');
  });

  it('are forgotten with the last printer that has their host', async () => {
    const { url: address } = await hostFor('ender-3', OctoPrintStandIn);
    await service.saveHost('prusa-mk4', { address });
    await service.forgetHost('ender-3');
    expect(await service.printerHost('prusa-mk4')).toMatchObject({ address, hasKey: true });
    await service.forgetHost('prusa-mk4');
    await expect(service.testHost({ address })).rejects.toThrow('needs a key');
  });
});

describe('the file of hosts', () => {
  it('opens as version 1 wrote it', async () => {
    const learnt = { preparationSeconds: 200, factor: 1.04, motion: { firmware: 'marlin' } };
    const entries = [{ id: 'ender-3', address: 'http://octopi.local', learnt }];
    writeFileSync(join(configFolder(), 'hosts.json'), JSON.stringify({ version: 1, entries }));
    const correction = { preparationSeconds: 200, factor: 1.04 };
    expect(await service.printerHost('ender-3')).toMatchObject({ address: 'http://octopi.local', correction });
  });

  it('is left alone if a newer version wrote it', async () => {
    const path = join(configFolder(), 'hosts.json');
    writeFileSync(path, '{"version":2}');
    await expect(hostFor('ender-3', OctoPrintStandIn)).rejects.toThrow('newer version');
    expect(readFileSync(path, 'utf8')).toBe('{"version":2}');
  });
});

describe('learning', () => {
  const closeTo = (preparationSeconds, factor) => ({
    preparationSeconds: expect.closeTo(preparationSeconds, 6),
    factor: expect.closeTo(factor, 6),
  });

  it("reads every page of Moonraker's history, and each usable file once", async () => {
    const host = await hostFor('generic-klipper', MoonrakerStandIn);
    for (let i = 0; i < 98; i++) host.addJob('stopped.gcode', 5000, 10, 20, { status: 'cancelled' });
    for (const seconds of LENGTHS)
      host.addJob(`old parts/${seconds}#.gcode`, seconds, 1.1 * seconds, 400 + 1.1 * seconds);
    host.addJob('old parts/600#.gcode', 600, 660, 9000);
    host.addJob('changed.gcode', 900, 5, 5, { exists: false });
    for (const name of ['gone.gcode', 'damaged.gcode']) host.addJob(name, 900, 5, 5);
    host.files.delete('gone.gcode');
    host.files.set('damaged.gcode', Buffer.from(`${'G1 X1\n'.repeat(50_000)}G1 Xnan\n`));

    const report = await service.learnFromHost('generic-klipper');
    expect(report).toMatchObject({
      saved: true,
      correction: closeTo(400, 1.1),
      errorAfterPercent: expect.closeTo(0, 6),
    });
    expect(report.jobs.map(({ outlier }) => outlier)).toEqual([...LENGTHS.map(() => false), true]);
    expect(report.warnings).toEqual([expect.stringMatching(/^2 files could not be timed\. gone\.gcode/)]);
    expect(host.requests.filter(({ path }) => path.includes('/gcodes/'))).toHaveLength(7);
    expect((await service.printerHost('generic-klipper')).correction).toEqual(report.correction);
  });

  it("walks OctoPrint's folders, and fetches nothing from the address that its links name", async () => {
    const other = await running(OctoPrintStandIn);
    const host = await hostFor('ender-3', OctoPrintStandIn, { refsUrl: other.url });
    for (const seconds of LENGTHS) host.addJob(`folder/${seconds}.gcode`, seconds, 250 + 1.2 * seconds);
    host.addJob('failed.gcode', 3000, 100, false);
    host.files.set('never-printed.gcode', FILE.bytes);
    const { correction, jobs } = await service.learnFromHost('ender-3');
    expect([correction, jobs.length, other.requests]).toEqual([closeTo(250, 1.2), 5, []]);
  });

  it('keeps no fit that is no better, and drops one when the limits change', async () => {
    const id = await printerService.savePrinter({
      ...builtInFile('generic-marlin'),
      name: 'Mine',
      preparationSeconds: 100,
    });
    const host = await hostFor(id, OctoPrintStandIn);
    for (const seconds of LENGTHS) host.addJob(`${seconds}.gcode`, seconds, 100 + seconds);
    expect((await service.learnFromHost(id)).saved).toBe(false);
    expect((await service.printerHost(id)).correction).toBeUndefined();

    for (const seconds of LENGTHS) host.addJob(`${seconds}.gcode`, seconds, 500 + seconds);
    expect((await service.learnFromHost(id)).saved).toBe(true);
    const stored = await printerById(id);
    await updatePrinter(stored, { motion: { ...stored.file.motion, printAccel: 123 } });
    const { correction, warnings } = await service.printerHost(id);
    expect([correction, warnings]).toEqual([undefined, [expect.stringContaining('Learn again')]]);
  });

  it('fails when the connection drops, and saves no fit to a part of the jobs', async () => {
    const intercept = ({ path }) => (path.endsWith('/9600.gcode') ? 'drop' : undefined);
    const host = await hostFor('ender-3', OctoPrintStandIn, { intercept });
    for (const seconds of LENGTHS) host.addJob(`${seconds}.gcode`, seconds, 2 * seconds);
    await expect(service.learnFromHost('ender-3')).rejects.toThrow('dropped');
    expect((await service.printerHost('ender-3')).correction).toBeUndefined();
  });

  it.each([
    [PrusaLinkStandIn, 'keeps no record'],
    [MoonrakerStandIn, 'runs Klipper'],
    [OctoPrintStandIn, 'there are 0'],
  ])('says why it cannot: %#', async (Kind, cause) => {
    await hostFor('ender-3', Kind);
    await expect(service.learnFromHost('ender-3')).rejects.toThrow(cause);
  });
});

describe('importing', () => {
  async function imported(host) {
    const { file, warnings } = await service.importFromHost({ address: host.url, key: host.key }, {});
    expect(JSON.stringify(file)).not.toMatch(/127\.0\.0\.1|secret/);
    return { ...parsePrinter(file), warnings: warnings.join('\n') };
  }

  it('takes the limits in force, the bed and the start macro', async () => {
    expect(await imported(await running(MoonrakerStandIn, { key: KEY, toolhead: { max_accel: 4500 } }))).toMatchObject({
      bed: { x: 300, y: 290, z: 280 },
      motion: {
        kinematics: 'corexy',
        maxVelocity: 400,
        maxAccel: 4500,
        minimumCruiseRatio: 0.4,
        maxExtrudeOnlyVelocity: 90,
      },
      startCode: expect.stringMatching(/PRINT_START.* BED=.* EXTRUDER=/),
      warnings: expect.stringContaining('max_accel 4500, not 6000'),
    });
  });

  it('takes the configured limits in mid-print', async () => {
    const host = await running(MoonrakerStandIn, { busy: true, toolhead: { max_accel: 500 } });
    expect(await imported(host)).toMatchObject({
      motion: { maxAccel: 6000 },
      warnings: expect.stringContaining('mid-print'),
    });
  });

  it("lets no value of the host's become a section or an include", async () => {
    const host = await running(MoonrakerStandIn);
    host.settings['include extra.cfg'] = {};
    host.settings['gcode_macro note'] = { gcode: 'a\n[include extra.cfg]\r[printer]\nmax_accel: 1' };
    expect(await imported(host)).toMatchObject({
      motion: { maxAccel: 6000 },
      warnings: expect.not.stringContaining('extra.cfg'),
    });
  });

  it.each([
    [MoonrakerStandIn, { klippyState: 'disconnected' }, 'Klippy Host not connected'],
    [MoonrakerStandIn, { settings: {} }, 'has not loaded'],
    [OctoPrintStandIn, {}, 'M503'],
  ])('says why it cannot: %#', async (Kind, fields, cause) => {
    await expect(imported(await running(Kind, fields))).rejects.toThrow(cause);
  });
});
