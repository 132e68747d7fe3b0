export const HOST_NAMES = { moonraker: 'Moonraker', octoprint: 'OctoPrint', prusalink: 'PrusaLink' };
export type HostKind = keyof typeof HOST_NAMES;

/** How to reach a print host. Without a key, the one saved for that address is used. */
export interface HostLogin {
  address: string;
  /** An API key, or PrusaLink's password. */
  key?: string;
  /** Goes with PrusaLink's password, if it is not "maker". */
  user?: string;
}

/** A host that has answered. */
export interface HostInfo {
  /** In its usual form, as in `http://voron.local:7125`. */
  address: string;
  kind: HostKind;
  version: string;
}

export interface SendOptions {
  start?: boolean;
  /** Replace a file of the same name. */
  replace?: boolean;
}

/** What the host says became of a file. */
export interface SendResult {
  host: HostInfo;
  /** As the host has it. */
  name: string;
  /** Only after `exists` is the file not there: the name was taken. `queued` and `not started` follow a start. */
  outcome: 'stored' | 'started' | 'queued' | 'not started' | 'exists';
  /** The same, in words and with the host's reason. */
  message: string;
}
