import { checkCount } from '../../basics/limits.ts';
import type { Motion } from '../../data/motion.ts';
import type { Moves, Planner } from '../../data/planner.ts';
import { FilamentGauge } from '../filament-gauge.ts';
import { ArcCutter } from './arcs.ts';
import { createDialect, stopsHead, takesUnknownTime } from './commands.ts';
import { checkReach, Coordinates } from './coordinates.ts';
import { setting, type Dialect } from './dialect.ts';
import { mendMove } from './irregular-move.ts';
import { NO_COMMAND, Word, type GcodeLine } from './line.ts';
import { MoveBuffer } from './move-buffer.ts';
import { Remarks } from './remarks.ts';

const BATCH_MOVES = 256;
const MM_PER_INCH = 25.4;
/** From here up, Bambu's T commands name no tool: T255 unloads, and T1000 ends the start code. */
const TOOLS = 255;
const MAX_TOOL_CHANGES = 1_000_000;

/** Sees what a machine does. Moves come in small batches, just before the planner gets them. */
export interface Watcher {
  see(moves: Moves): void;
  dwell(seconds: number): void;
  changeTool?(tool: number): void;
}

/** Follows G-code as a firmware would, and hands the moves to a planner. */
export class Machine {
  readonly remarks = new Remarks();
  readonly filament = new FilamentGauge();
  readonly coordinates = new Coordinates();
  /** Each tool that was changed to, in order. The first in use is 0. */
  readonly toolChanges: number[] = [];
  dwellSeconds = 0;
  feedMmS = 0;
  /** As M200 left it: 0 if E counts mm. */
  volumetricDiameterMm?: number;
  private readonly dialect: Dialect;
  private readonly buffer = new MoveBuffer(BATCH_MOVES);
  private arcs?: ArcCutter;
  private plannedMoves = 0;
  /** M220, M221 and M200. */
  private speedFactor = 1;
  private flowFactor = 1;
  private filamentPerUnit = 1;
  /** As M82 or M83 left it. */
  private relativeFilament = false;
  /** How far G10 has pulled the filament back, until G11. */
  private retractedMm?: number;

  /** The G-code changes `motion`, which must be the object that `planner` reads. */
  constructor(
    private readonly motion: Motion,
    private readonly planner: Planner,
    private readonly watcher?: Watcher,
  ) {
    this.dialect = createDialect(motion);
    this.feedMmS = this.dialect.defaultFeedMmS;
  }

  /** Of what is settled so far; of everything, after `stop`. */
  get seconds(): number {
    return this.planner.seconds + this.dwellSeconds;
  }

  /** The number that the planner will give the next move. */
  get moveCount(): number {
    return this.plannedMoves + this.buffer.count;
  }

  get isFilamentRelative(): boolean {
    return this.coordinates.relativeFilament;
  }

  read(line: GcodeLine): void {
    if (line.letter === NO_COMMAND) return;
    if (line.isMove) {
      this.move(line.irregular ? mendMove(line, this.remarks) : line);
      return;
    }
    this.flush();
    if (this.dialect.configure(line) || stopsHead(line)) this.planner.stop();
    if (takesUnknownTime(line)) this.remarks.countUntimed(line.name);
    if (line.letter === Word.G) this.readG(line);
    else if (line.letter === Word.M) this.readM(line);
    else if (line.letter === Word.T) this.changeTool(line);
  }

  /** Does what reading these moves as G1 lines would, with absolute X, Y and Z and relative E. */
  addMoves(moves: Moves): void {
    if (moves.count === 0) return;
    const { coordinates, speedFactor } = this;
    const { x, y, z } = coordinates;
    const { xMm, yMm, zMm, filamentMm, feedMmS } = moves;
    const flow = this.flowFactor * this.filamentPerUnit;
    this.flush();
    const fedMm = this.filament.netMm;
    if (speedFactor === 1 && flow === 1 && !coordinates.isShifted && !this.watcher) this.plan(moves);
    else {
      for (let i = 0; i < moves.count; i++) {
        this.buffer.push(
          xMm[i] + x.zeroMm,
          yMm[i] + y.zeroMm,
          zMm[i] + z.zeroMm,
          filamentMm[i] * flow,
          feedMmS[i] * speedFactor,
        );
        if (this.buffer.count === BATCH_MOVES) this.flush();
      }
      this.flush();
    }
    const last = moves.count - 1;
    x.atMm = xMm[last] + x.zeroMm;
    y.atMm = yMm[last] + y.zeroMm;
    z.atMm = zMm[last] + z.zeroMm;
    coordinates.e += (this.filament.netMm - fedMm) / flow;
    this.feedMmS = feedMmS[last];
  }

  /** M83 or M82. */
  setRelativeFilament(relative: boolean): void {
    const overridden = this.dialect.positioningActsOnFilament === 'overrides' && this.coordinates.relative;
    this.relativeFilament = relative;
    this.coordinates.relativeFilament = relative || overridden;
  }

  /** With a filament diameter, E counts mm³. */
  setVolumetric(diameterMm: number): void {
    const isOn = diameterMm >= 0.1 && diameterMm < 100;
    this.volumetricDiameterMm = isOn ? diameterMm : 0;
    this.filamentPerUnit = isOn ? 4 / (Math.PI * diameterMm ** 2) : 1;
  }

  /** Hands the waiting moves to the planner. */
  flush(): void {
    if (this.buffer.count === 0) return;
    this.plan(this.buffer);
    this.buffer.count = 0;
  }

  stop(): void {
    this.flush();
    this.planner.stop();
  }

  private plan(moves: Moves): void {
    this.watcher?.see(moves);
    this.planner.add(moves);
    this.filament.feed(moves.filamentMm, 0, moves.count);
    this.plannedMoves += moves.count;
  }

  private move(line: GcodeLine): void {
    const { coordinates, buffer } = this;
    if (line.has(Word.F)) this.setFeed(line);
    const feedMmS = this.feedMmS * this.speedFactor;
    const flow = this.flowFactor * this.filamentPerUnit;
    if (line.code >= 2) {
      this.flush();
      this.arcs ??= new ArcCutter(this.dialect, coordinates);
      this.plan(this.arcs.cut(line, flow, feedMmS));
      return;
    }
    coordinates.follow(line);
    buffer.push(coordinates.x.atMm, coordinates.y.atMm, coordinates.z.atMm, coordinates.eStep * flow, feedMmS);
    if (buffer.count === BATCH_MOVES) this.flush();
  }

  private setFeed(line: GcodeLine): void {
    const feedMmS = checkReach(line, (line.value(Word.F) * this.coordinates.unitMm) / 60);
    if (feedMmS > 0) this.feedMmS = feedMmS;
    else this.remarks.warn(line, 'has no forward speed, so the feed before it was kept');
  }

  private readG(line: GcodeLine): void {
    const { coordinates, dialect } = this;
    switch (line.code) {
      case 4:
        this.dwell(line);
        break;
      case 10:
        // With P or L it sets a tool's offsets or temperatures.
        if (!line.has(Word.P) && !line.has(Word.L)) this.retract();
        break;
      case 11:
        this.recover();
        break;
      case 20:
      case 21:
        coordinates.unitMm = line.code === 20 ? MM_PER_INCH : 1;
        break;
      case 28:
        coordinates.home(line);
        this.planner.setPosition(coordinates.x.atMm, coordinates.y.atMm, coordinates.z.atMm);
        break;
      case 90:
      case 91:
        coordinates.relative = line.code === 91;
        this.setRelativeFilament(
          dialect.positioningActsOnFilament === 'sets' ? coordinates.relative : this.relativeFilament,
        );
        break;
      case 92:
        coordinates.rename(line, dialect.zeroesAllAxes && !line.hasWords);
        if (line.has(Word.E)) this.planner.setFilamentPosition?.(coordinates.e - (this.retractedMm ?? 0));
        break;
    }
  }

  private readM(line: GcodeLine): void {
    switch (line.code) {
      case 82:
      case 83:
        this.setRelativeFilament(line.code === 83);
        break;
      case 200: {
        const diameterMm = line.get(Word.S) === 0 ? 0 : line.get(Word.D);
        if (diameterMm !== undefined && this.motion.firmware !== 'klipper') this.setVolumetric(diameterMm);
        break;
      }
      case 220:
        this.speedFactor = setting(line.get(Word.S), 100 * this.speedFactor) / 100;
        break;
      case 221:
        this.flowFactor = setting(line.get(Word.S), 100 * this.flowFactor) / 100;
        break;
      case 400:
        // Bambu's firmware, which is timed as Marlin, waits for S or P, and pauses for U.
        if (this.motion.firmware !== 'marlin') break;
        if (line.has(Word.U)) this.remarks.countUntimed(line.name);
        else this.dwell(line);
        break;
    }
  }

  private dwell(line: GcodeLine): void {
    const seconds = Math.max(0, checkReach(line, this.dialect.dwellSeconds(line)));
    this.dwellSeconds += seconds;
    this.watcher?.dwell(seconds);
  }

  private changeTool(line: GcodeLine): void {
    const tool = line.code;
    if (tool >= TOOLS || tool === (this.toolChanges.at(-1) ?? 0)) return;
    checkCount(this.toolChanges.push(tool), MAX_TOOL_CHANGES, 'tool changes');
    this.filament.changeTool(tool);
    this.watcher?.changeTool?.(tool);
    this.planner.stop();
    this.remarks.countUntimed(line.name);
  }

  private retract(): void {
    if (this.retractedMm !== undefined) return;
    const { length, speed } = this.motion.firmwareRetraction;
    this.retractedMm = length;
    this.moveFilament(-length, speed);
  }

  private recover(): void {
    if (this.retractedMm === undefined) return;
    const { extraLength, recoverSpeed } = this.motion.firmwareRetraction;
    this.moveFilament(this.retractedMm + extraLength, recoverSpeed);
    this.retractedMm = undefined;
  }

  private moveFilament(lengthMm: number, speedMmS: number): void {
    const { x, y, z } = this.coordinates;
    const [flow, speed] = this.dialect.scalesRetraction ? [this.flowFactor, this.speedFactor] : [1, 1];
    this.buffer.push(x.atMm, y.atMm, z.atMm, lengthMm * flow, speedMmS * speed);
  }
}
