// How calls cross between the page and its host. Both hosts send these same bytes, so a page that works in a browser
// works in the desktop shell. The page bundles this file: it must not import from Node.
import type { BridgeEvent, FileEntry } from './bridge.ts';

export interface Call {
  method: string;
  args: unknown[];
}

export type Reply = { result: unknown } | { error: ErrorRecord };

/** What a host sends: any number of events, and one reply to each call. */
export type HostMessage = Reply | { event: BridgeEvent };

/** What the desktop shell's preload script puts at `window.tiltwise`. */
export interface ShellPort {
  service(call: Uint8Array): Promise<Uint8Array>;
  desktop(call: Uint8Array): Promise<Uint8Array>;
  /** Undefined if the file is not on disk. */
  dropped(file: File): Promise<FileEntry | undefined>;
  listen(listener: (message: Uint8Array) => void): void;
}

// A frame is its own length, the length of its JSON, the JSON, then each typed array on an 8-byte boundary.
const HEADER_BYTES = 8;
const ARRAYS = { Uint8Array, Uint16Array, Uint32Array, Int32Array, Float32Array, Float64Array };
type ArrayName = keyof typeof ARRAYS;

/** The key of an object that stands for a value that JSON lacks. */
const TAG = '\u0000';
type Tagged = ['undefined'] | ['number', string] | [ArrayName, offset: number, bytes: number];

const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

export function encodeFrame(message: Call | HostMessage): Uint8Array<ArrayBuffer> {
  const arrays: { offset: number; bytes: Uint8Array }[] = [];
  let arrayBytes = 0;
  const tag = (value: unknown): Tagged | undefined => {
    if (value === undefined) return ['undefined'];
    if (typeof value === 'number' && !Number.isFinite(value)) return ['number', String(value)];
    if (!ArrayBuffer.isView(value)) return undefined;
    const offset = arrayBytes;
    arrays.push({ offset, bytes: new Uint8Array(value.buffer, value.byteOffset, value.byteLength) });
    arrayBytes += aligned(value.byteLength);
    return [(value as Uint8Array)[Symbol.toStringTag], offset, value.byteLength];
  };
  // A Buffer's toJSON would spell out every byte, so arrays are taken out before JSON sees them.
  const plain = (value: unknown): unknown => {
    const tagged = tag(value);
    if (tagged) return { [TAG]: tagged };
    if (Array.isArray(value)) return value.map(plain);
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
  };

  const json = new TextEncoder().encode(JSON.stringify(plain(message)));
  const arraysStart = aligned(HEADER_BYTES + json.length);
  const frame = new Uint8Array(arraysStart + arrayBytes);
  const header = new DataView(frame.buffer);
  header.setUint32(0, frame.length, true);
  header.setUint32(4, json.length, true);
  frame.set(json, HEADER_BYTES);
  for (const { offset, bytes } of arrays) frame.set(bytes, arraysStart + offset);
  return frame;
}

export function decodeFrame<T extends Call | HostMessage>(frame: Uint8Array): T {
  const jsonEnd = HEADER_BYTES + wordAt(frame, 4);
  const revive = (_key: string, value: unknown): unknown => {
    const tagged = (value as Record<string, Tagged | undefined> | null)?.[TAG];
    if (!tagged) return value;
    if (tagged[0] === 'undefined') return undefined;
    if (tagged[0] === 'number') return Number(tagged[1]);
    const start = aligned(jsonEnd) + tagged[1];
    // A copy, so that each array owns its buffer and can be handed to another thread alone.
    return new ARRAYS[tagged[0]](new Uint8Array(frame.subarray(start, start + tagged[2])).buffer);
  };
  return JSON.parse(new TextDecoder().decode(frame.subarray(HEADER_BYTES, jsonEnd)), revive) as T;
}

function wordAt(bytes: Uint8Array, offset: number): number {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength).getUint32(offset, true);
}

/** Gives a function that takes a stream's chunks, cut anywhere, and hands on each frame as it completes. */
export function frameSplitter(onFrame: (frame: Uint8Array) => void): (chunk: Uint8Array) => void {
  let frame = new Uint8Array(HEADER_BYTES);
  let filled = 0;
  return (chunk) => {
    while (chunk.length > 0) {
      const piece = chunk.subarray(0, frame.length - filled);
      frame.set(piece, filled);
      filled += piece.length;
      chunk = chunk.subarray(piece.length);
      if (filled < frame.length) return;
      if (filled === HEADER_BYTES) {
        const header = frame;
        frame = new Uint8Array(wordAt(header, 0));
        frame.set(header);
      } else {
        onFrame(frame);
        [frame, filled] = [new Uint8Array(HEADER_BYTES), 0];
      }
    }
  };
}

/** Structured cloning would turn our error classes into plain ones. */
export interface ErrorRecord {
  name: string;
  message: string;
  stack?: string;
}
