// The built page, as both hosts serve it.
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { builtPath } from '../storage/paths.ts';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Nothing may come from, or go to, anywhere but the host. */
const CONTENT_POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'font', 'worker', 'connect'].map((kind) => `${kind}-src 'self'`),
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SAFETY_HEADERS = {
  'content-security-policy': CONTENT_POLICY,
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
};

/** Plain names only, none starting with a dot, so that no request can leave the page's folder. */
const PAGE_PATH = /^(assets\/)?\w[\w.-]*$/;

export interface PageFile {
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer>;
}

/** `path` is relative to the page's address, and empty for the page itself. */
export async function readPageFile(path: string): Promise<PageFile | undefined> {
  const name = path || 'index.html';
  const type = CONTENT_TYPES[extname(name)];
  if (!type || !PAGE_PATH.test(name)) return undefined;
  const body = await readFile(builtPath(`renderer/${name}`)).catch(() => undefined);
  return body && { headers: { ...SAFETY_HEADERS, 'content-type': type }, body };
}
