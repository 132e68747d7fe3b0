import { execFile } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { running, useEmptyConfigFolder } from '../../native-workers/hosts/testing/in-vitest.ts';
import { MoonrakerStandIn } from '../../native-workers/hosts/testing/moonraker.ts';
import { OctoPrintStandIn } from '../../native-workers/hosts/testing/octoprint.ts';
import { gcodeLasting } from '../../native-workers/hosts/testing/stand-in.ts';
import { builtPath, configFolder } from '../../native-workers/storage/paths.ts';
import { tempFolder } from '../../native-workers/testing/temp-folder.ts';

useEmptyConfigFolder();

const KEY = 'c0ffee-secret';

/** Unlike `runCli`, it leaves this process free to answer as the host. */
function run(args, { input = '', env = {} } = {}) {
  return new Promise((resolve) => {
    const options = { env: { ...process.env, ...env } };
    const child = execFile(process.execPath, [builtPath('cli.js'), ...args], options, (_, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
    child.stdin.end(input);
  });
}

function gcodeFile() {
  const path = join(tempFolder(), 'part.gcode');
  writeFileSync(path, gcodeLasting(1000));
  return path;
}

it('send remembers a pasted key, and starts only when asked', async () => {
  const host = await running(MoonrakerStandIn, { key: KEY });
  const send = ['send', gcodeFile(), '--to', host.url];
  expect(await run(send)).toMatchObject({ status: 2, stderr: expect.stringMatching(/needs a key.*--key/) });
  const stdout = `Moonraker at ${host.url} has stored part.gcode. It was not started.\n`;
  expect(await run([...send, '--key', '-'], { input: `${KEY}\r\n` })).toEqual({ status: 0, stdout, stderr: '' });
  expect(await run([...send, '--start'])).toMatchObject({ status: 2, stderr: expect.stringContaining('--replace') });
  expect(host.started).toEqual([]);
  expect((await run([...send, '--start', '--name', 'again'])).status).toBe(0);
  expect(host.started).toEqual(['again.gcode']);
});

it('send fails if a print did not start, and saves no key from the environment', async () => {
  const host = await running(OctoPrintStandIn, { key: KEY, busy: true });
  const env = { TILTWISE_HOST_KEY: KEY };
  const { status, stdout } = await run(['send', gcodeFile(), '--to', host.url, '--start', '--json'], { env });
  expect([status, JSON.parse(stdout).outcome]).toEqual([2, 'not started']);
  expect(existsSync(join(configFolder(), 'private'))).toBe(false);
});

it("a saved host serves send and learn, and estimate shows the clock beside the planner's time", async () => {
  const host = await running(OctoPrintStandIn, { key: KEY });
  for (const seconds of [600, 1200, 2400, 4800]) host.addJob(`${seconds}.gcode`, seconds, 400 + 1.1 * seconds);
  const printer = ['--printer', 'ender-3'];
  const estimate = ['estimate', gcodeFile(), ...printer];
  expect((await run(['printers', 'host', host.url, ...printer, '--key', KEY])).stdout).toContain('OctoPrint 1.11.8');
  expect((await run(['send', gcodeFile(), ...printer])).status).toBe(0);
  expect((await run(['printers', 'learn'])).stdout).toMatch(/Preparation +6 min 40 s\nFactor +1\.100[^]*after +0\.0 %/);
  expect((await run(estimate)).stdout).toMatch(/Motion time +16 min 40 s.*\nBy the clock +25 min 00 s/);
  const { seconds, clockSeconds } = JSON.parse((await run([...estimate, '--json'])).stdout);
  expect([seconds, clockSeconds]).toEqual([1000, expect.closeTo(1500, 6)]);
  await run(['printers', 'host', ...printer, '--forget']);
  expect((await run(estimate)).stdout).not.toContain('By the clock');
});
