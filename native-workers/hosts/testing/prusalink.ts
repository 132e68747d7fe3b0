import { createHash } from 'node:crypto';
import { StandIn, type Answer, type Seen } from './stand-in.ts';

const FILES = '/api/v1/files/usb/';
const MAX_URL_BYTES = 168;
const md5 = (text: string) => createHash('md5').update(text).digest('hex');
const fault = (status: number, message: string): Answer => [status, { title: `${status}`, message }];

export class PrusaLinkStandIn extends StandIn {
  user = 'maker';
  /** Changing it makes the last one stale. */
  nonce = 'dcd98b7102dd2f0e';
  /** As on a Raspberry Pi, an API key that is not the password. */
  apiKey?: string;
  hasStick = true;
  /** It has no job, but a dialogue on its screen keeps it from starting one. */
  isBlocked = false;
  stateAfterStart = 'PRINTING';

  protected override async answer(request: Seen): Promise<Answer> {
    const { method, path, url } = request;
    if (url.length > MAX_URL_BYTES) return fault(414, 'URI too long');
    if (!path.startsWith('/api/')) return fault(404, 'Not found');
    if (!this.admits(request)) {
      return [
        401,
        '401: Unauthorized',
        { 'WWW-Authenticate': `Digest realm="Printer API", nonce="${this.nonce}", stale=false` },
      ];
    }
    const isPrinting = this.busy || this.started.length > 0;
    switch (path) {
      case '/api/version':
        return [200, { api: '2.0.0', server: '2.1.2', text: 'PrusaLink', capabilities: { 'upload-by-put': true } }];
      case '/api/v1/storage':
        return [200, { storage_list: [{ path: '/usb/', type: 'USB', read_only: false, available: this.hasStick }] }];
      case '/api/v1/job':
        return isPrinting ? [200, { id: 1, state: 'PRINTING' }] : [204];
      case '/api/v1/status':
        return [200, { printer: { state: isPrinting ? this.stateAfterStart : 'IDLE' } }];
    }
    if (!path.startsWith(FILES)) return fault(404, 'Not found');
    const name = path.slice(FILES.length);
    if (method === 'PUT') return this.upload(name, request);
    return this.files.has(name) ? [200, { display_name: name }] : fault(404, 'Not found');
  }

  private admits({ method, url, headers }: Seen): boolean {
    if (this.key === undefined || headers['x-api-key'] === (this.apiKey ?? this.key)) return true;
    const response = md5(`${md5(`${this.user}:Printer API:${this.key}`)}:${this.nonce}:${md5(`${method}:${url}`)}`);
    return headers.authorization?.includes(`response="${response}"`) ?? false;
  }

  private upload(name: string, { headers, body }: Seen): Answer {
    if (headers['content-length'] === undefined) return fault(411, 'Length required');
    if (this.diskFull) return fault(507, 'USB drive full');
    if (this.files.has(name) && headers.overwrite !== '?1') return fault(409, 'File already exists');
    if (this.started.at(-1) === name) return fault(409, 'File is busy');
    this.files.set(name, body);
    // As old versions did, it takes any value for yes.
    if (headers['print-after-upload'] !== undefined) {
      if (this.busy || this.isBlocked) return fault(409, "Can't print right now");
      this.started.push(name);
    }
    return [201, { display_name: name }];
  }
}
