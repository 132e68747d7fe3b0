import { extname } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../core/basics/errors.ts';
import { digestOf } from '../storage/digest.ts';
import type { HostInfo } from '../../core/data/print-host.ts';
import { encodePath } from './address.ts';
import { isSuccess, type Connection } from './connection.ts';
import { uploadRefusal, type Host, type Upload, type Uploaded } from './host.ts';
import { uploadAsOctoPrint } from './octoprint.ts';

/** As a URL spells it. The firmware takes 168 bytes of URL, and keeps about 100 of a name. */
const MAX_NAME_BYTES = 96;

const storageSchema = z.object({
  storage_list: z.array(
    z.object({
      path: z.string(),
      available: z.boolean().default(true),
      read_only: z.boolean().default(false),
      free_space: z.number().nullish(),
    }),
  ),
});
const jobSchema = z.object({ state: z.string() });
const statusSchema = z.object({ printer: z.object({ state: z.string() }) });

/** Names that differ only near their ends stay different. */
function shortened(name: string): string {
  if (encodePath(name).length <= MAX_NAME_BYTES) return name;
  const tail = `-${digestOf(name).slice(0, 4)}${extname(name)}`;
  const characters = [...name];
  while (encodePath(characters.join('') + tail).length > MAX_NAME_BYTES) characters.pop();
  return characters.join('') + tail;
}

export class PrusaLink implements Host {
  constructor(
    readonly info: HostInfo,
    readonly connection: Connection,
    private readonly takesPut: boolean,
  ) {}

  async upload(upload: Upload): Promise<Uploaded> {
    const { connection } = this;
    const { bytes, start, replace } = upload;
    const name = shortened(upload.name);
    if (!this.takesPut) return uploadAsOctoPrint(connection, { ...upload, name });
    const path = `/api/v1/files/${await this.storageFor(bytes.length)}/${encodePath(name)}`;
    const existed = await connection.has(path);
    if (existed && !replace) return { name, outcome: 'exists' };
    // A print that ends during the upload leaves its part on the bed, so a busy printer is not asked to start.
    const busy = start ? await this.busyState() : undefined;
    const headers = {
      'Content-Type': 'application/octet-stream',
      ...(replace && { Overwrite: '?1' }),
      // Old versions take any value for yes.
      ...(start && !busy && { 'Print-After-Upload': '?1' }),
    };
    const reply = await connection.request(path, { method: 'PUT', headers, body: [bytes] });
    if (reply.status === 409) {
      const said = connection.said(reply);
      if (!replace && /exists/i.test(said)) return { name, outcome: 'exists' };
      const isStored = existed ? /can('|no)t print/i.test(said) : await connection.has(path);
      if (start && isStored) return { name, outcome: 'not started', detail: said };
    }
    if (!isSuccess(reply)) throw uploadRefusal(connection, reply);
    if (!start) return { name, outcome: 'stored' };
    if (busy) return { name, outcome: 'not started', detail: `the printer is busy (${busy.toLowerCase()})` };
    const state = (await connection.askIfAble('/api/v1/status', statusSchema))?.printer.state;
    if (state === 'ERROR') return { name, outcome: 'not started', detail: 'the printer shows an error' };
    return {
      name,
      outcome: 'started',
      detail: state === 'ATTENTION' ? 'it waits for an answer on its screen' : undefined,
    };
  }

  private async busyState(): Promise<string | undefined> {
    const state = (await this.connection.askIfAble('/api/v1/job', jobSchema))?.state;
    return state === 'PRINTING' || state === 'PAUSED' ? state : undefined;
  }

  private async storageFor(bytes: number): Promise<string> {
    const { address } = this.connection;
    const disks = (await this.connection.ask('/api/v1/storage', storageSchema, 'its disks')).storage_list;
    const disk = disks.find(({ available, read_only }) => available && !read_only);
    if (!disk) throw new InputError(`${address} has nowhere to store the file. Put a USB stick in the printer.`);
    if ((disk.free_space ?? Infinity) < bytes)
      throw new InputError(`${address} has no room for the file: its disk is full.`);
    return encodePath(disk.path.replace(/^\/+|\/+$/g, ''));
  }
}
