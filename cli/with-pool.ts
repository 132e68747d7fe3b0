import { Pool } from '../native-workers/threads/pool.ts';

/** Runs a job that gives an exit code. The job should import its code itself, while the workers start. */
export async function withPool(threads: number | undefined, job: (pool: Pool) => Promise<number>): Promise<void> {
  const pool = new Pool(threads);
  try {
    process.exitCode = await job(pool);
  } finally {
    await pool.close();
  }
}
