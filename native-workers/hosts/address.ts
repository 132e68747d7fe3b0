import { InputError } from '../../core/basics/errors.ts';

/** For an argument that may also be a file. */
export function isHostUrl(text: string): boolean {
  return /^https?:\/\//i.test(text);
}

/** One spelling for each address, with no slash at its end. No message repeats the text, which may hold a password. */
export function parseAddress(text: string): string {
  const trimmed = text.trim();
  const whole = trimmed.includes('://') ? trimmed : `http://${trimmed}`;
  if (!isHostUrl(whole) || !URL.canParse(whole)) {
    throw new InputError('A host\'s address must be like "http://voron.local" or "192.168.1.20:7125".');
  }
  const url = new URL(whole);
  if (url.username || url.password) {
    throw new InputError('Leave the user and password out of the address, and give the password as the key.');
  }
  return url.origin + url.pathname.replace(/\/+$/, '');
}

/** A file's path on a host, as part of a URL. */
export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}
