import type { InputError } from '../../core/basics/errors.ts';
import type { TimedJob } from '../../core/data/clock-time.ts';
import type { HostInfo, SendOptions, SendResult } from '../../core/data/print-host.ts';
import type { Connection } from './connection.ts';
import type { Reply } from './exchange.ts';

export interface Upload extends SendOptions {
  name: string;
  bytes: Uint8Array;
}

export interface Uploaded extends Pick<SendResult, 'name' | 'outcome'> {
  /** What the host says of the printer, as a clause. */
  detail?: string;
}

export interface FinishedJob extends Omit<TimedJob, 'plannerSeconds'> {
  /** Where the host serves the file that was printed. */
  path: string;
}

export interface Host {
  info: HostInfo;
  connection: Connection;
  upload(upload: Upload): Promise<Uploaded>;
  /** Newest first, and only those whose files are still there. Absent where the host keeps no history. */
  finishedJobs?(): AsyncIterable<FinishedJob>;
}

const UPLOAD_HINTS: Record<number, string> = {
  413: 'The file is larger than it, or its proxy, allows.',
  500: 'Its disk may be full.',
  507: 'Its disk is full or missing.',
};

export function uploadRefusal(connection: Connection, reply: Reply): InputError {
  return connection.refusal(reply, 'did not take the file', UPLOAD_HINTS[reply.status]);
}
