import type { NamedBytes } from '../../native-workers/bridge/bridge.ts';
import { desktop } from './host.ts';

export async function bytesOf(file: File): Promise<NamedBytes> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch (cause) {
    throw new Error(`${file.name} could not be read. It may be a folder, or too large.`, { cause });
  }
}

/** Shows the system's file picker. Empty if it is dismissed. */
export async function chooseFiles(accept: string, multiple = false): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  await new Promise((closed) => {
    input.onchange = input.oncancel = closed;
    input.click();
  });
  return [...(input.files ?? [])];
}

export async function pickFiles(accept: string, { multiple = false } = {}): Promise<NamedBytes[]> {
  return Promise.all((await chooseFiles(accept, multiple)).map(bytesOf));
}

const DOWNLOAD_GRACE_MS = 60_000;

/** By the Save dialog, or as a browser download. Gives the file's name, or undefined if the dialog is dismissed. */
export async function saveFile({ name, bytes }: NamedBytes): Promise<string | undefined> {
  if (desktop) return desktop.saveFile({ name, bytes });
  const href = URL.createObjectURL(new Blob([bytes as BlobPart], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE_MS);
  return name;
}

export function savedText(name: string): string {
  return desktop ? `Saved ${name}` : `Sent ${name} to your downloads`;
}
