import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../core/basics/errors.ts';
import { checkReadable } from '../../native-workers/storage/files.ts';
import { builtPath } from '../../native-workers/storage/paths.ts';
import { wholeNumber } from '../options.ts';
import { note, print } from '../output.ts';
import { servePage } from '../serve/http-server.ts';
import { openBrowser } from '../serve/open-browser.ts';

async function serve(paths: string[], flags: { port: number; open: boolean }): Promise<void> {
  if (!existsSync(builtPath('renderer/index.html')))
    throw new InputError('The page is not built. Run "npm run build".');
  for (const path of paths) await checkReadable(path);
  const { Backend } = await import('../../native-workers/service/service.ts');
  const backend = new Backend();
  backend.launchFiles.push(...paths.map((path) => backend.files.addPath(path)));
  const { url } = await servePage(flags.port, (caller) => backend.serviceFor(caller));
  note('Tiltwise is running. Open this address, and keep it to yourself. Ctrl-C stops it.');
  print(url);
  if (flags.open) openBrowser(url);
}

export function register(program: Command): void {
  program
    .command('serve')
    .description('run the app in a browser on this machine')
    .argument('[files...]', 'a part or a G-code file to open')
    .option('--port <n>', 'the port on 127.0.0.1; 0 takes any free one', wholeNumber(0, 65535), 0)
    .option('--no-open', 'only print the address')
    .action(serve);
}
