import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = resolve(REPOSITORY, process.env.TILTWISE_DIST ?? 'dist', 'cli.js');

export interface Server {
  url: string;
  stop(): Promise<void>;
}

const homeOf = (configDir: string) => `${configDir}-home`;

/** Where the server looks for installed slicers, on any system, so that it never finds the developer's own. */
export const appDataOf = (configDir: string) => join(homeOf(configDir), 'Library', 'Application Support');

/** Runs the built `tiltwise serve` with its settings in a folder of its own. */
export async function startServer(configDir: string, files: string[] = []): Promise<Server> {
  const [home, appData] = [homeOf(configDir), appDataOf(configDir)];
  const folders = { HOME: home, USERPROFILE: home, APPDATA: appData, XDG_CONFIG_HOME: appData };
  const child = spawn(process.execPath, [CLI, 'serve', ...files, '--port', '0', '--no-open'], {
    env: { ...process.env, ...folders, TILTWISE_CONFIG_DIR: configDir },
  });
  const exited = once(child, 'exit');
  const url = await new Promise<string>((found, failed) => {
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const address = /(http:\/\/127\.0\.0\.1\S+)\s/.exec(output);
        if (address) found(address[1]);
      });
    }
    void exited.then(() => failed(new Error(`tiltwise serve stopped. Was "npm run build" run?\n${output}`)));
  });
  return {
    url,
    async stop() {
      child.kill();
      await exited;
    },
  };
}
