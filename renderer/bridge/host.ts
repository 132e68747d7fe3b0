import { connect } from './connect.ts';

export const { service, desktop, subscribe } = connect();

/** A copy that can cross the bridge, which Vue's reactive proxies cannot. For JSON-like data only. */
export function plain<T>(value: T): T {
  return JSON.parse(JSON.stringify(value)) as T;
}
