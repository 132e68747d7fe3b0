import { beforeEach, onTestFinished, vi } from 'vitest';
import { tempFolder } from '../../testing/temp-folder.ts';
import type { StandIn } from './stand-in.ts';

/** A stand-in that lasts as long as the running test. */
export async function running<Host extends StandIn>(Kind: new () => Host, fields: Partial<Host> = {}): Promise<Host> {
  const host = await Object.assign(new Kind(), fields).start();
  onTestFinished(() => host.close());
  return host;
}

export function useEmptyConfigFolder() {
  beforeEach(() => {
    vi.stubEnv('TILTWISE_CONFIG_DIR', tempFolder());
    return () => vi.unstubAllEnvs();
  });
}
