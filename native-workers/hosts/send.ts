import { errorAt, InputError } from '../../core/basics/errors.ts';
import { printable } from '../../core/basics/phrases.ts';
import { HOST_NAMES, type SendOptions, type SendResult } from '../../core/data/print-host.ts';
import { packagingOf } from '../../core/gcode-reading/files/open-gcode.ts';
import type { NamedBytes } from '../bridge/bridge.ts';
import { stemOf } from '../storage/file-names.ts';
import { ConnectionError } from './exchange.ts';
import type { Host, Uploaded } from './host.ts';

const TEXT_ENDING = /\.(gcode|gco|g)$/i;
const HAS_COMMAND = /^\s*(N\d+ *)?[GM]\d/im;
/** Thumbnails and settings can come before the first command. */
const SEARCHED_BYTES = 8 << 20;

/** Refuses what no host could print, and gives the file a name that all of them take. */
export function printableFile({ name, bytes }: NamedBytes): NamedBytes {
  try {
    const packaging = packagingOf(bytes);
    if (packaging !== 'text' && packaging !== 'bgcode') {
      throw new InputError('These hosts take plain or binary G-code, not an archive or UTF-16.');
    }
    if (packaging === 'text' && !HAS_COMMAND.test(new TextDecoder().decode(bytes.subarray(0, SEARCHED_BYTES)))) {
      throw new InputError('It is not G-code.');
    }
    const ending = packaging === 'bgcode' ? '.bgcode' : (TEXT_ENDING.exec(name)?.[0].toLowerCase() ?? '.gcode');
    // `stemOf` drops an ending, and "part-0.2mm" has none.
    return { name: stemOf(/\.(b?gcode|gco|g)$/i.test(name) ? name : `${name}.`) + ending, bytes };
  } catch (error) {
    throw errorAt(name, error);
  }
}

function describe({ name, outcome, detail }: Uploaded, host: string): string {
  switch (outcome) {
    case 'stored':
      return `${host} has stored ${name}. It was not started.`;
    case 'started':
      return `${host} has started ${name}${detail ? `, but ${detail}` : ''}.`;
    case 'queued':
      return `${host} has stored ${name}, but has only queued it. It may start by itself when its turn comes.`;
    case 'not started':
      return `${host} has stored ${name}, but did not start it${detail ? `: ${detail}` : ''}.`;
    case 'exists':
      return `${host} already has a file called ${name}, so nothing was sent.`;
  }
}

/** The file must come from `printableFile`. Nothing is tried twice, as a start that went unanswered may have happened. */
export async function sendFile(host: Host, file: NamedBytes, options: SendOptions): Promise<SendResult> {
  const { info, connection } = host;
  if (info.kind === 'moonraker' && file.name.endsWith('.bgcode')) {
    throw new InputError('Klipper cannot print binary G-code. Export it again as plain text.');
  }
  const start = options.start === true;
  try {
    const { name, outcome, detail } = await host.upload({ ...file, start, replace: options.replace === true });
    const uploaded = { name: printable(name), outcome };
    const where = `${HOST_NAMES[info.kind]} at ${info.address}`;
    return {
      host: info,
      ...uploaded,
      message: describe({ ...uploaded, detail: detail && connection.tidy(detail) }, where),
    };
  } catch (error) {
    if (!(error instanceof ConnectionError)) throw error;
    const doubt = start ? 'arrived, or whether it is printing: look at the printer' : 'arrived';
    throw new InputError(`${error.message} It is not known whether the file ${doubt}.`);
  }
}
