import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { HostInfo } from '../../core/data/print-host.ts';
import { encodePath } from './address.ts';
import { bodyOf, isSuccess, type Connection } from './connection.ts';
import { uploadRefusal, type FinishedJob, type Host, type Upload, type Uploaded } from './host.ts';

const PAGE_JOBS = 50;
const MAX_PAGES = 40;

export const SERVER_INFO = '/server/info';
export const serverSchema = z.object({
  result: z.object({ klippy_state: z.string(), moonraker_version: z.string().default('') }),
});
const printStateSchema = z.object({
  result: z.object({ status: z.object({ print_stats: z.object({ state: z.string() }) }) }),
});
const storedSchema = z.object({
  item: z.object({ path: z.string() }),
  print_started: z.boolean().default(false),
  print_queued: z.boolean().default(false),
});
/** Moonraker's manual has shown this reply both with and without the usual wrapper. */
const uploadSchema = z.union([storedSchema, z.object({ result: storedSchema }).transform(({ result }) => result)]);
const historySchema = z.object({ result: z.object({ jobs: z.array(z.looseObject({ job_id: z.unknown() })) }) });
/** `exists` is false for a file that has changed since. */
const finishedSchema = z.object({
  status: z.literal('completed'),
  exists: z.literal(true),
  filename: z.string(),
  total_duration: z.number().positive(),
  print_duration: z.number().positive(),
});

const filePath = (name: string): string => `/server/files/gcodes/${encodePath(name)}`;

export class Moonraker implements Host {
  constructor(
    readonly info: HostInfo,
    readonly connection: Connection,
  ) {}

  async upload({ name, bytes, start, replace }: Upload): Promise<Uploaded> {
    const { connection } = this;
    // Moonraker itself replaces a file without a word.
    if (!replace && (await connection.has(filePath(name)))) return { name, outcome: 'exists' };
    const checksum = createHash('sha256').update(bytes).digest('hex');
    const fields = { root: 'gcodes', checksum, ...(start && { print: 'true' }) };
    const reply = await connection.postFile('/server/files/upload', name, bytes, fields);
    const stored = isSuccess(reply) ? bodyOf(reply, uploadSchema) : undefined;
    if (!stored) throw uploadRefusal(connection, reply);
    const { item, print_started: started, print_queued: queued } = stored;
    if (started || queued) return { name: item.path, outcome: started ? 'started' : 'queued' };
    if (!start) return { name: item.path, outcome: 'stored' };
    return { name: item.path, outcome: 'not started', detail: await this.hindrance() };
  }

  async *finishedJobs(): AsyncIterable<FinishedJob> {
    // A job that begins meanwhile pushes another on to the next page.
    const seen = new Set();
    for (let page = 0; page < MAX_PAGES; page++) {
      const path = `/server/history/list?limit=${PAGE_JOBS}&start=${page * PAGE_JOBS}&order=desc`;
      const { jobs } = (await this.connection.ask(path, historySchema, 'its history')).result;
      for (const entry of jobs) {
        const job = finishedSchema.safeParse(entry).data;
        if (!job || seen.has(entry.job_id)) continue;
        seen.add(entry.job_id);
        const { filename: name, total_duration: clockSeconds, print_duration: printingSeconds } = job;
        yield { name, path: filePath(name), clockSeconds, printingSeconds };
      }
      if (jobs.length < PAGE_JOBS) return;
    }
  }

  private async hindrance(): Promise<string | undefined> {
    const klippy = (await this.connection.askIfAble(SERVER_INFO, serverSchema))?.result.klippy_state;
    if (klippy && klippy !== 'ready') return `Klipper's state is "${klippy}"`;
    const stats = await this.connection.askIfAble('/printer/objects/query?print_stats', printStateSchema);
    const state = stats?.result.status.print_stats.state;
    return state === 'printing' || state === 'paused' ? `the printer is busy (${state})` : undefined;
  }
}
