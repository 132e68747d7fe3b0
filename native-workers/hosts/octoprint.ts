import { z } from 'zod';
import type { HostInfo } from '../../core/data/print-host.ts';
import { encodePath } from './address.ts';
import { bodyOf, isSuccess, type Connection } from './connection.ts';
import { uploadRefusal, type FinishedJob, type Host, type Upload, type Uploaded } from './host.ts';

const FILES = '/api/files/local';

const uploadSchema = z.object({
  files: z.object({ local: z.object({ name: z.string() }) }).optional(),
  effectivePrint: z.boolean().optional(),
});
const jobSchema = z.object({
  state: z.string(),
  job: z.object({ file: z.object({ name: z.string().nullish() }).nullish() }).nullish(),
});
const listSchema = z.object({ files: z.array(z.unknown()) });
const folderSchema = z.object({ children: z.array(z.unknown()) });
const printedSchema = z.object({
  path: z.string(),
  prints: z.object({
    last: z.object({ success: z.literal(true), date: z.number(), printTime: z.number().positive() }),
  }),
});

function printedFiles(entries: unknown[]): z.infer<typeof printedSchema>[] {
  return entries.flatMap((entry) => {
    const folder = folderSchema.safeParse(entry).data;
    return folder ? printedFiles(folder.children) : (printedSchema.safeParse(entry).data ?? []);
  });
}

/** PrusaLink took files this way too, before it had a way of its own. */
export async function uploadAsOctoPrint(connection: Connection, upload: Upload): Promise<Uploaded> {
  const { name, bytes, start, replace } = upload;
  // Older versions ignore noOverwrite.
  if (!replace && (await connection.has(`${FILES}/${encodePath(name)}`))) return { name, outcome: 'exists' };
  const fields = { ...(start && { select: 'true', print: 'true' }), ...(!replace && { noOverwrite: 'true' }) };
  const reply = await connection.postFile(FILES, name, bytes, fields);
  if (reply.status === 409 && !replace && /exists|overwrite/i.test(reply.text)) return { name, outcome: 'exists' };
  if (reply.status === 403) throw connection.refusal(reply, 'did not take the file', 'Give a key that has that right.');
  const stored = isSuccess(reply) ? bodyOf(reply, uploadSchema) : undefined;
  if (!stored) throw uploadRefusal(connection, reply);
  const storedName = stored.files?.local.name ?? name;
  if (stored.effectivePrint) return { name: storedName, outcome: 'started' };
  if (!start) return { name: storedName, outcome: 'stored' };

  const { state, job } = (await connection.askIfAble('/api/job', jobSchema)) ?? {};
  // Older versions do not say whether they started it.
  if (
    stored.effectivePrint === undefined &&
    /^(Starting|Printing)/.test(state ?? '') &&
    job?.file?.name === storedName
  ) {
    return { name: storedName, outcome: 'started' };
  }
  const detail =
    state === 'Operational' ? 'the key may lack the right to print' : state && `the printer's state is "${state}"`;
  return { name: storedName, outcome: 'not started', detail };
}

export class OctoPrint implements Host {
  constructor(
    readonly info: HostInfo,
    readonly connection: Connection,
  ) {}

  upload(upload: Upload): Promise<Uploaded> {
    return uploadAsOctoPrint(this.connection, upload);
  }

  /** It keeps only each file's last print. The file's `refs.download` is not used, as that may name another address. */
  async *finishedJobs(): AsyncIterable<FinishedJob> {
    const { files } = await this.connection.ask(`${FILES}?recursive=true`, listSchema, 'its files');
    for (const { path, prints } of printedFiles(files).sort((a, b) => b.prints.last.date - a.prints.last.date)) {
      yield { name: path, path: `/downloads/files/local/${encodePath(path)}`, clockSeconds: prints.last.printTime };
    }
  }
}
