// The page's end of the bridge, over the desktop shell's preload script or over HTTP.
import type { Bridge, BridgeEvent, Desktop, Service } from '../../native-workers/bridge/bridge.ts';
import {
  decodeFrame,
  encodeFrame,
  frameSplitter,
  type HostMessage,
  type Reply,
  type ShellPort,
} from '../../native-workers/bridge/wire.ts';

type Send = (call: Uint8Array<ArrayBuffer>) => Promise<Reply>;
type Emit = (event: BridgeEvent) => void;

const SERVER_GONE = 'Tiltwise has stopped. Run "tiltwise serve" again and open the address that it prints.';

/** An object whose every method is a call to the host. */
function remote<T extends object>(send: Send): T {
  const call = async (method: string, args: unknown[]): Promise<unknown> => {
    const reply = await send(encodeFrame({ method, args }));
    if ('error' in reply) throw Object.assign(new Error(reply.error.message), { name: reply.error.name });
    return reply.result;
  };
  // Promises and Vue probe objects for `then` and `__v_…`, which are no methods of the host's.
  const isMethod = (key: string | symbol): key is string => typeof key === 'string' && !/^(then$|_)/.test(key);
  return new Proxy({} as T, { get: (_, key) => (isMethod(key) ? (...args: unknown[]) => call(key, args) : undefined) });
}

/** The address is relative because the page's own path holds the token. A call's events stream ahead of its reply. */
async function post(call: Uint8Array<ArrayBuffer>, emit: Emit): Promise<Reply> {
  let reply: Reply | undefined;
  const take = frameSplitter((frame) => {
    const message = decodeFrame<HostMessage>(frame);
    if ('event' in message) emit(message.event);
    else reply = message;
  });
  const lost = (): undefined => undefined;
  const response = await fetch('call', { method: 'POST', body: new Blob([call]) }).catch(lost);
  const reader = response?.ok ? response.body?.getReader() : undefined;
  for (let chunk; (chunk = (await reader?.read().catch(lost))?.value);) take(chunk);
  return reply ?? { error: { name: 'Error', message: SERVER_GONE } };
}

export function connect(): Bridge {
  const listeners: Emit[] = [];
  const emit: Emit = (event) => listeners.forEach((listener) => listener(event));
  const subscribe = (listener: Emit): void => void listeners.push(listener);

  const shell = (globalThis as { tiltwise?: ShellPort }).tiltwise;
  if (!shell) return { service: remote<Service>((call) => post(call, emit)), locate: async () => undefined, subscribe };

  shell.listen((frame) => emit(decodeFrame<{ event: BridgeEvent }>(frame).event));
  return {
    service: remote<Service>(async (call) => decodeFrame<Reply>(await shell.service(call))),
    desktop: remote<Desktop>(async (call) => decodeFrame<Reply>(await shell.desktop(call))),
    locate: (file) => shell.dropped(file),
    subscribe,
  };
}
