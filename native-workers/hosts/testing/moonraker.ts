import { createHash } from 'node:crypto';
import { gcodeLasting, StandIn, type Answer, type Seen } from './stand-in.ts';

const FILES = '/server/files/gcodes/';
const fault = (code: number, message: string): Answer => [code, { error: { code, message, traceback: 'Traceback' } }];

export class MoonrakerStandIn extends StandIn {
  klippyState = 'ready';
  /** A print that cannot start joins the job queue. */
  queues = false;
  /** Newest first. */
  readonly history: Record<string, unknown>[] = [];
  /** Limits that differ from the configuration's. */
  toolhead: Record<string, number> = {};
  settings: Record<string, Record<string, unknown>> = {
    printer: {
      kinematics: 'corexy',
      max_velocity: 400,
      max_accel: 6000,
      minimum_cruise_ratio: 0.4,
      square_corner_velocity: 8,
      max_z_velocity: 20,
      max_z_accel: 300,
    },
    stepper_x: { position_min: 0, position_max: 300, homing_positive_dir: true },
    stepper_y: { position_min: 0, position_max: 290 },
    stepper_z: { position_min: -2, position_max: 280, gear_ratio: [[80, 16]] },
    extruder: { nozzle_diameter: 0.4, filament_diameter: 1.75, max_temp: 290, max_extrude_only_velocity: 90 },
    heater_bed: { max_temp: 120, pwm_cycle_time: null },
    'gcode_macro print_start': {
      gcode: '\nG28\nM190 S{params.BED}\nM109 S{params.EXTRUDER}',
      description: 'G-Code macro',
    },
  };

  /** Adds an older job, and its file. */
  addJob(filename: string, plannerSeconds: number, printSeconds: number, totalSeconds: number, changes = {}): void {
    this.files.set(filename, gcodeLasting(plannerSeconds));
    const id = (0xffff - this.history.length).toString(16).padStart(6, '0');
    const times = { print_duration: printSeconds, total_duration: totalSeconds };
    this.history.push({ job_id: id, filename, exists: true, status: 'completed', ...times, ...changes });
  }

  protected override async answer(request: Seen): Promise<Answer> {
    const { path, query } = request;
    if (this.lacksKey(request)) return fault(401, 'Unauthorized');
    if (path === '/server/info')
      return [200, { result: { klippy_state: this.klippyState, moonraker_version: 'v0.9.3' } }];
    if (path === '/api/version') return [200, { server: '1.5.0', api: '0.1', text: 'OctoPrint (Moonraker v0.9.3)' }];
    if (path === '/server/files/upload') return this.upload(request);
    if (path === '/printer/objects/query') return this.query(query);
    if (path.startsWith(FILES)) return this.serveFile(request, FILES, fault(404, 'Not Found'));
    if (path !== '/server/history/list') return fault(404, 'Not Found');
    const start = Number(query.get('start') ?? 0);
    const jobs = this.history.slice(start, start + (Number(query.get('limit') ?? 50) || Infinity));
    return [200, { result: { count: jobs.length, jobs } }];
  }

  private query(query: URLSearchParams): Answer {
    if (this.klippyState === 'disconnected') return fault(503, 'Klippy Host not connected');
    const objects = {
      configfile: { settings: this.settings },
      toolhead: { ...this.settings.printer, ...this.toolhead },
      print_stats: { state: this.busy ? 'printing' : 'standby' },
    };
    return [
      200,
      { result: { status: Object.fromEntries(Object.entries(objects).filter(([name]) => query.has(name))) } },
    ];
  }

  private async upload(request: Seen): Promise<Answer> {
    const { form, name, bytes } = await this.formOf(request);
    const checksum = createHash('sha256').update(bytes).digest('hex');
    if ((form.get('checksum') ?? checksum) !== checksum) return fault(422, 'File checksum mismatch');
    if (this.started.at(-1) === name) return fault(403, 'File is loaded, upload not permitted');
    if (this.diskFull) return fault(500, 'Unable to save file');
    this.files.set(name, bytes);
    const isAsked = form.get('print') === 'true';
    const starts = isAsked && !this.busy && this.klippyState === 'ready';
    if (starts) this.started.push(name);
    const item = { path: name, root: 'gcodes' };
    return [201, { item, print_started: starts, print_queued: isAsked && !starts && this.queues }];
  }
}
