import { PointStore } from '../geometry/point-store.ts';
import { UM_PER_MM, wholeUm, type Loop } from '../geometry/region.ts';
import { nextCorner } from '../geometry/half-edges.ts';

/** A mesh in a pose, standing on z = 0. */
export interface PosedMesh {
  positionsMm: Float64Array;
  triangles: Uint32Array;
  twins: Int32Array;
}

/** How many of the rising values lie below `value`. */
export function countBelow(rising: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = rising.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Notes, two places up, by how many triangles each plane's count differs from the last. */
function countCuts(triangles: Uint32Array, levels: Int32Array, changes: Int32Array): void {
  for (let t = 0; t < triangles.length; t += 3) {
    const a = levels[triangles[t]];
    const b = levels[triangles[t + 1]];
    const c = levels[triangles[t + 2]];
    changes[Math.min(a, b, c) + 2]++;
    changes[Math.max(a, b, c) + 2]--;
  }
}

function listCuts(triangles: Uint32Array, levels: Int32Array, starts: Int32Array, listed: Int32Array): void {
  for (let t = 0; t < triangles.length; t += 3) {
    const a = levels[triangles[t]];
    const b = levels[triangles[t + 1]];
    const c = levels[triangles[t + 2]];
    for (let plane = Math.min(a, b, c), end = Math.max(a, b, c); plane < end; plane++) listed[starts[plane + 1]++] = t;
  }
}

/** Lists the triangles that each plane cuts. A vertex is above plane p if its level exceeds p. */
function trianglesByPlane(triangles: Uint32Array, levels: Int32Array, planeCount: number): Int32Array[] {
  const starts = new Int32Array(planeCount + 3);
  countCuts(triangles, levels, starts);
  for (let plane = 2, count = 0; plane < starts.length; plane++) {
    count += starts[plane];
    starts[plane] = starts[plane - 1] + count;
  }
  const listed = new Int32Array(starts[planeCount + 1]);
  listCuts(triangles, levels, starts, listed);
  return Array.from({ length: planeCount }, (_, plane) => listed.subarray(starts[plane], starts[plane + 1]));
}

/** Closes the chains that an open mesh leaves, each time going on with the nearest loose start. */
function joinChains(chains: Int32Array[]): Loop[] {
  const loops: Loop[] = [];
  for (let first = chains.pop(); first; first = chains.pop()) {
    const points = Array.from(first);
    for (;;) {
      const [x, y] = points.slice(-2);
      let nearest = -1;
      let nearestUm2 = (points[0] - x) ** 2 + (points[1] - y) ** 2;
      for (let c = 0; c < chains.length; c++) {
        const awayUm2 = (chains[c][0] - x) ** 2 + (chains[c][1] - y) ** 2;
        if (awayUm2 < nearestUm2) [nearest, nearestUm2] = [c, awayUm2];
      }
      if (nearest < 0) break;
      for (const value of chains.splice(nearest, 1)[0]) points.push(value);
    }
    loops.push(Int32Array.from(points));
  }
  return loops;
}

/** Walks from triangle to triangle along one plane at a time. */
class Cutter {
  private plane = 0;
  private zMm = NaN;
  private size = 0;
  private points = new Int32Array(0);
  private readonly store = new PointStore();
  private readonly walkedOn: Int32Array;

  constructor(
    private readonly mesh: PosedMesh,
    private readonly levels: Int32Array,
  ) {
    this.walkedOn = new Int32Array(mesh.triangles.length / 3).fill(-1);
  }

  cut(plane: number, zMm: number, crossed: Int32Array): Loop[] {
    this.plane = plane;
    this.zMm = zMm;
    if (this.points.length < 2 * crossed.length + 2) this.points = new Int32Array(4 * crossed.length + 2);
    const chains: Int32Array[] = [];
    for (let i = 0; i < crossed.length; i++) {
      const entry = this.entryOf(crossed[i]);
      if (this.mesh.twins[entry] < 0) chains.push(this.walk(entry));
    }
    const loops = joinChains(chains);
    for (let i = 0; i < crossed.length; i++) {
      if (this.walkedOn[crossed[i] / 3] !== plane) loops.push(this.walk(this.entryOf(crossed[i])));
    }
    return loops.filter((loop) => loop.length >= 6);
  }

  private isAbove(edge: number): boolean {
    return this.levels[this.mesh.triangles[edge]] > this.plane;
  }

  /** With the solid on its left, the section enters a triangle by the edge that runs downwards. */
  private entryOf(firstEdge: number): number {
    let edge = firstEdge;
    while (!this.isAbove(edge) || this.isAbove(nextCorner(edge))) edge++;
    return edge;
  }

  private walk(start: number): Int32Array {
    this.size = 0;
    for (let entry = start; ;) {
      this.walkedOn[(entry / 3) | 0] = this.plane;
      this.addCrossing(entry);
      const second = nextCorner(entry);
      const third = nextCorner(second);
      const exit = this.isAbove(third) ? second : third;
      entry = this.mesh.twins[exit];
      if (entry < 0) this.addCrossing(exit);
      if (entry < 0 || entry === start) return this.store.copy(this.points, this.size);
    }
  }

  private addCrossing(edge: number): void {
    const { positionsMm: p, triangles } = this.mesh;
    const a = 3 * triangles[edge];
    const b = 3 * triangles[nextCorner(edge)];
    const share = (this.zMm - p[a + 2]) / (p[b + 2] - p[a + 2]);
    this.points[this.size++] = wholeUm((p[a] + share * (p[b] - p[a])) * UM_PER_MM);
    this.points[this.size++] = wholeUm((p[a + 1] + share * (p[b + 1] - p[a + 1])) * UM_PER_MM);
  }
}

/** The raw loops in which each of the rising planes cuts the mesh. They may overlap. */
export function* sections(mesh: PosedMesh, planesMm: number[]): Generator<Loop[]> {
  const levels = new Int32Array(mesh.positionsMm.length / 3);
  for (let v = 0; v < levels.length; v++) levels[v] = countBelow(planesMm, mesh.positionsMm[3 * v + 2]);
  const crossed = trianglesByPlane(mesh.triangles, levels, planesMm.length);
  const cutter = new Cutter(mesh, levels);
  for (let plane = 0; plane < planesMm.length; plane++) yield cutter.cut(plane, planesMm[plane], crossed[plane]);
}
