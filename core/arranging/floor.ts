// A bed as a grid. Cells are rounded outwards, so what is clear here is clear by the exact outlines too.
import { bedBounds } from '../data/bed.ts';
import type { Bed, BoxMm } from '../data/printer.ts';
import { boxOf, UM_PER_MM, type Region } from '../geometry/region.ts';
import { placedOutline, type Spot } from './outlines.ts';
import { runsOf, type Runs } from './raster.ts';

/** Along the bed's longer side: half a millimetre on a usual printer. */
const CELLS = 500;

/** An outline at one turn, with the low corner of its box at the corner of a cell. */
export interface Stamp {
  rz: number;
  /** Of its box, in cells. */
  width: number;
  height: number;
  /** From the outline's origin to that corner. */
  cornerMm: [x: number, y: number];
  body: Runs;
  halo: Runs;
  /** The runs that must be free, as an offset in the grid and a length. */
  probes: Int32Array;
}

/** The cell of a stamp's corner. */
export interface Place {
  stamp: Stamp;
  x: number;
  y: number;
}

/** A place costs the squared distance of the stamp's middle from a point, weighted along each axis. */
export interface Aim {
  /** As shares of the bed. */
  at: [x: number, y: number];
  weights: [x: number, y: number];
}

/**
 * A free cell holds how many free ones begin there, and a taken one minus how many taken ones do, so a run is tested in
 * one look. The first layer holds halos and all that is not bed, and is tested with bodies. The second holds bodies, and
 * is tested with halos.
 */
export type Grid = Int16Array;

export class Floor {
  readonly columns: number;
  readonly rows: number;
  readonly bare: Grid;
  private readonly cellMm: number;
  private readonly cornerMm: [x: number, y: number];
  /** Cells round the bed, for halos to hang over. */
  private readonly border: number;
  private readonly stride: number;
  private readonly layer: number;

  constructor(
    private readonly bed: Bed,
    keptClearMm: BoxMm[],
    widestGapMm: number,
  ) {
    const { minXMm, minYMm } = bedBounds(bed);
    this.cellMm = Math.max(bed.x, bed.y) / CELLS;
    this.cornerMm = [minXMm, minYMm];
    [this.columns, this.rows] = [bed.x, bed.y].map((lengthMm) => Math.floor(lengthMm / this.cellMm + 1e-9));
    // A mitred halo reaches twice its gap.
    this.border = Math.ceil((2 * widestGapMm + 0.1) / this.cellMm) + 3;
    this.stride = this.columns + 2 * this.border;
    this.layer = this.stride * (this.rows + 2 * this.border);
    this.bare = new Int16Array(2 * this.layer);
    for (let i = 0; i < this.bare.length; i++) this.bare[i] = this.stride - 1 - (i % this.stride) || -1;
    this.takeEdges();
    for (const rectangle of keptClearMm) this.takeRectangle(rectangle);
  }

  /** Undefined if it is larger than the bed. */
  stampOf(outline: Region, halo: Region, rz: number): Stamp | undefined {
    const { minX, minY, maxX, maxY } = boxOf(placedOutline(outline, { rz, shiftMm: [0, 0] }));
    const [width, height] = [maxX - minX, maxY - minY].map((um) => Math.floor(um / UM_PER_MM / this.cellMm) + 1);
    if (width > this.columns || height > this.rows) return undefined;
    const cornerMm: Stamp['cornerMm'] = [minX / UM_PER_MM, minY / UM_PER_MM];
    const [body, around] = [outline, halo].map((region) => this.runsAt(region, rz, [-cornerMm[0], -cornerMm[1]]));
    const probes = Int32Array.from([...this.probesOf(body, 0), ...this.probesOf(around, this.layer)]);
    return { rz, width, height, cornerMm, body, halo: around, probes };
  }

  spotOf({ stamp, x, y }: Place): Omit<Spot, 'plate'> {
    const shiftMm = (cell: number, axis: number): number =>
      Math.round((this.cornerMm[axis] + cell * this.cellMm - stamp.cornerMm[axis]) * UM_PER_MM) / UM_PER_MM;
    return { rz: stamp.rz, shiftMm: [shiftMm(x, 0), shiftMm(y, 1)] };
  }

  take(grid: Grid, { stamp, x, y }: Place): void {
    this.takeRuns(grid, 0, stamp.halo, x, y);
    this.takeRuns(grid, this.layer, stamp.body, x, y);
  }

  /** For an object that stands between cells, and perhaps off the bed. */
  takeExactly(grid: Grid, outline: Region, halo: Region, { rz, shiftMm: [x, y] }: Spot): void {
    const shiftMm: Spot['shiftMm'] = [x - this.cornerMm[0], y - this.cornerMm[1]];
    this.takeRuns(grid, 0, this.runsAt(halo, rz, shiftMm), 0, 0);
    this.takeRuns(grid, this.layer, this.runsAt(outline, rz, shiftMm), 0, 0);
  }

  isFree(grid: Grid, { stamp, x, y }: Place): boolean {
    const isOnBed = x >= 0 && y >= 0 && x + stamp.width <= this.columns && y + stamp.height <= this.rows;
    return isOnBed && slackAt(grid, this.indexOf(x, y), stamp.probes) >= 0;
  }

  /** The cheapest free place for any of the stamps. Of equal ones, the earlier stamp's. */
  bestPlace(grid: Grid, stamps: Stamp[], { at, weights }: Aim): Place | undefined {
    let best: Place | undefined;
    let leastCost = Infinity;
    for (const stamp of stamps) {
      const [lastX, lastY] = [this.columns - stamp.width, this.rows - stamp.height];
      const [aimX, aimY] = [at[0] * this.columns - stamp.width / 2, at[1] * this.rows - stamp.height / 2];
      const nearestY = Math.max(0, Math.min(lastY, Math.round(aimY)));
      // Rows are taken outwards from the aim, so most are passed over.
      for (let step = 0; step <= 2 * lastY; step++) {
        const y = nearestY + (step % 2 === 0 ? step / 2 : -(step + 1) / 2);
        const rowCost = weights[1] * (y - aimY) ** 2;
        if (y < 0 || y > lastY || rowCost >= leastCost) continue;
        const reach = Math.sqrt((leastCost - rowCost) / weights[0]);
        const endX = Math.min(lastX, aimX + reach);
        for (let x = Math.max(0, Math.ceil(aimX - reach)); x <= endX;) {
          const slack = slackAt(grid, this.indexOf(x, y), stamp.probes);
          if (slack >= 0) {
            const nearestX = Math.max(x, Math.min(x + slack, lastX, Math.round(aimX)));
            const cost = rowCost + weights[0] * (nearestX - aimX) ** 2;
            if (cost < leastCost) [best, leastCost] = [{ stamp, x: nearestX, y }, cost];
          }
          x += slack >= 0 ? slack + 1 : -slack;
        }
      }
    }
    return best;
  }

  private indexOf(x: number, y: number): number {
    return (y + this.border) * this.stride + x + this.border;
  }

  private runsAt(region: Region, rz: number, shiftMm: Spot['shiftMm']): Runs {
    return runsOf(placedOutline(region, { rz, shiftMm }), this.cellMm * UM_PER_MM);
  }

  private probesOf(runs: Runs, layer: number): number[] {
    const probes: number[] = [];
    for (let i = 0; i < runs.length; i += 3) probes.push(layer + runs[i] * this.stride + runs[i + 1], runs[i + 2]);
    return probes;
  }

  private takeEdges(): void {
    const radius = this.bed.x / 2 / this.cellMm;
    for (let y = 0; y < this.rows; y++) {
      const awayY = Math.max(radius - y, y + 1 - radius);
      const half = this.bed.shape === 'round' ? Math.sqrt(Math.max(0, radius ** 2 - awayY ** 2)) : Infinity;
      const [first, end] = [Math.ceil(radius - half), Math.min(this.columns, Math.floor(radius + half))];
      this.takeRuns(this.bare, 0, [y, end, this.stride, y, 0, Math.max(0, first)], 0, 0);
    }
  }

  private takeRectangle(rectangle: BoxMm): void {
    const [minX, minY, maxX, maxY] = rectangle.map((mm, i) => (mm - this.cornerMm[i % 2]) / this.cellMm);
    for (let y = Math.max(0, Math.floor(minY)); y <= Math.min(maxY, this.rows); y++) {
      this.takeRuns(this.bare, 0, [y, Math.floor(minX), Math.floor(maxX) + 1 - Math.floor(minX)], 0, 0);
    }
  }

  private takeRuns(grid: Grid, layer: number, runs: Runs, x: number, y: number): void {
    const { border, stride } = this;
    for (let i = 0; i < runs.length; i += 3) {
      const row = y + runs[i] + border;
      const first = Math.max(0, x + runs[i + 1] + border);
      const end = Math.min(stride - 1, x + runs[i + 1] + runs[i + 2] + border);
      if (row < 0 || row >= this.rows + 2 * border || first >= end) continue;
      const start = layer + row * stride;
      const takenEnd = end - Math.min(0, grid[start + end]);
      let column = end - 1;
      for (; column >= first || (column >= 0 && grid[start + column] < 0); column--)
        grid[start + column] = column - takenEnd;
      for (const freeEnd = column + 1; column >= 0 && grid[start + column] > 0; column--)
        grid[start + column] = freeEnd - column;
    }
  }
}

/** How many cells further right the stamp is still free; or, if it is not free, minus how many it must at least move. */
function slackAt(grid: Grid, index: number, probes: Int32Array): number {
  let slack = 0x7fff;
  for (let i = 0; i < probes.length; i += 2) {
    const [offset, length] = [probes[i], probes[i + 1]];
    const run = grid[index + offset];
    if (run >= length) {
      if (run - length < slack) slack = run - length;
      continue;
    }
    // The run that failed here will most likely fail at the next place too, so it goes first.
    probes.copyWithin(2, 0, i);
    [probes[0], probes[1]] = [offset, length];
    return run < 0 ? run : grid[index + offset + run] - run;
  }
  return slack;
}
