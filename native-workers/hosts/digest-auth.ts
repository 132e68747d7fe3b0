// HTTP Digest with MD5 (RFC 7616), also in the older form with no qop, which Prusa's firmware asks for.
import { createHash, randomBytes } from 'node:crypto';

const md5 = (...parts: string[]): string => createHash('md5').update(parts.join(':')).digest('hex');
const inQuotes = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

export class DigestChallenge {
  private uses = 0;

  private constructor(private readonly fields: Map<string, string>) {}

  /** From a WWW-Authenticate header, which may offer other schemes too. */
  static from(header = ''): DigestChallenge | undefined {
    const text = /(?:^|,) *Digest +(.*)/i.exec(header)?.[1] ?? '';
    const fields = new Map<string, string>();
    for (const [, name, quoted, bare] of text.matchAll(/(\w+) *= *(?:"((?:[^"\\]|\\.)*)"|([^\s,]+))/g)) {
      if (!fields.has(name.toLowerCase())) fields.set(name.toLowerCase(), bare ?? quoted.replace(/\\(.)/g, '$1'));
    }
    return fields.has('nonce') ? new DigestChallenge(fields) : undefined;
  }

  /** The Authorization header. */
  answer(user: string, password: string, method: string, uri: string, cnonce = randomBytes(8).toString('hex')): string {
    const { realm = '', nonce, opaque, algorithm, qop } = Object.fromEntries(this.fields) as Record<string, string>;
    const count = (++this.uses).toString(16).padStart(8, '0');
    const login = md5(user, realm, password);
    const secret = /-sess$/i.test(algorithm ?? '') ? md5(login, nonce, cnonce) : login;
    const response = md5(secret, nonce, ...(qop ? [count, cnonce, 'auth'] : []), md5(method, uri));
    const quoted = { username: user, realm, nonce, uri, response, opaque, cnonce: qop && cnonce };
    const fields = Object.entries(quoted).flatMap(([name, value]) =>
      value === undefined ? [] : [`${name}=${inQuotes(value)}`],
    );
    if (algorithm) fields.push(`algorithm=${algorithm}`);
    if (qop) fields.push('qop=auth', `nc=${count}`);
    return `Digest ${fields.join(', ')}`;
  }
}
