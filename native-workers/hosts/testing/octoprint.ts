import { gcodeLasting, StandIn, type Answer, type Seen } from './stand-in.ts';

const FILES = '/api/files/local';
const DOWNLOADS = '/downloads/files/local/';
const NOT_FOUND: Answer = [404, { error: 'Not found' }];

export class OctoPrintStandIn extends StandIn {
  version: object = { api: '0.1', server: '1.11.8', text: 'OctoPrint 1.11.8' };
  /** Its upload's reply has no `effectivePrint`. */
  isOld = false;
  /** The address that its `refs` name, which behind a proxy is not its own. */
  refsUrl?: string;
  private readonly prints = new Map<string, object>();

  /** Adds an older job, and its file. The path may have one folder. */
  addJob(path: string, plannerSeconds: number, printTime: number, success = true): void {
    this.files.set(path, gcodeLasting(plannerSeconds));
    this.prints.set(path, { last: { success, printTime, date: 1e9 - this.prints.size } });
  }

  protected override async answer(request: Seen): Promise<Answer> {
    const { method, path, query } = request;
    if (!/^\/(api|downloads)\//.test(path)) return super.answer(request);
    if (this.lacksKey(request))
      return [403, { error: "You don't have the permission to access the requested resource." }];
    if (path === '/api/version') return [200, this.version];
    if (path === '/api/job') {
      const name = this.busy ? 'other.gcode' : (this.started.at(-1) ?? null);
      return [200, { state: name ? 'Printing' : 'Operational', job: { file: { name } } }];
    }
    if (path === FILES)
      return method === 'POST' ? this.upload(request) : [200, { files: this.list(query.has('recursive')) }];
    if (path.startsWith(DOWNLOADS)) return this.serveFile(request, DOWNLOADS, NOT_FOUND);
    return this.files.has(path.slice(FILES.length + 1)) ? [200, { type: 'machinecode' }] : NOT_FOUND;
  }

  private list(recursive: boolean): object[] {
    return [...this.files.keys()].map((path) => {
      const refs = { download: (this.refsUrl ?? this.url) + DOWNLOADS + path };
      const file = { path, type: 'machinecode', prints: this.prints.get(path), refs };
      return path.includes('/')
        ? { path: path.split('/')[0], type: 'folder', children: recursive ? [file] : [] }
        : file;
    });
  }

  private async upload(request: Seen): Promise<Answer> {
    const { form, bytes, ...given } = await this.formOf(request);
    const name = given.name.replaceAll(' ', '_');
    if (this.started.at(-1) === name)
      return [409, { error: 'Trying to overwrite file that is currently being printed' }];
    if (this.files.has(name) && form.has('noOverwrite'))
      return [409, { error: 'File already exists and noOverwrite was set' }];
    if (this.diskFull) return [500, { error: 'Could not upload the file' }];
    this.files.set(name, bytes);
    const starts = form.get('print') === 'true' && !this.busy;
    if (starts) this.started.push(name);
    return [
      201,
      { done: true, files: { local: { name, path: name } }, effectivePrint: this.isOld ? undefined : starts },
    ];
  }
}
