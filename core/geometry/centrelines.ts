// The chordal axis of a narrow shape: triangulate its boundary, and join the middles of the edges that cross it.
import Delaunator from 'delaunator';
import { nextCorner } from './half-edges.ts';
import { areaUm2, contains, lengthOf, type Region } from './region.ts';

/** A polyline, with the area of the shape that each of its segments stands for. */
export interface Centreline {
  /** x0, y0, x1, y1, ... */
  points: number[];
  areasUm2: number[];
  /** It ends in a tip of the shape, and not at a fork or on itself. */
  startsFree: boolean;
  endsFree: boolean;
}

/** Close enough that the boundary's own edges appear in the triangulation. */
const SAMPLE_STEP_UM = 400;
const X = 0;
const Y = 1;

class Chords {
  private readonly xy: number[] = [];
  private readonly next: number[] = [];
  private readonly previous: number[] = [];
  private readonly corners: Uint32Array;
  private readonly twins: Int32Array;
  /** By half-edge: 1 if it crosses the inside of the shape. */
  private readonly isChord: Uint8Array;

  constructor(piece: Region) {
    for (const loop of piece) this.sample(loop);
    const { triangles, halfedges } = new Delaunator(new Float64Array(this.xy));
    this.corners = triangles;
    this.twins = halfedges;
    this.isChord = new Uint8Array(triangles.length);
    for (let edge = 0; edge < triangles.length; edge++) {
      const a = triangles[edge];
      const b = triangles[nextCorner(edge)];
      if (halfedges[edge] > edge && this.pointsInward(a, b) && this.pointsInward(b, a)) this.mark(edge, 1);
    }
  }

  /** Every run of chords between two ends or forks, as the half-edges through which it enters each triangle. */
  runs(): number[][] {
    const { isChord, twins } = this;
    const seen = new Uint8Array(isChord.length);
    const runs: number[][] = [];
    // Rings have no end to start from, so they are left for a second pass.
    for (let pass = 0; pass < 2; pass++) {
      for (let start = 0; start < isChord.length; start++) {
        if (!isChord[start] || seen[start] || (pass === 0 && this.degree(start) === 2)) continue;
        const run: number[] = [];
        for (let leaving = start; ;) {
          const entering = twins[leaving];
          run.push(entering);
          if (seen[leaving]) break;
          seen[leaving] = seen[entering] = 1;
          if (this.degree(entering) !== 2) break;
          leaving = isChord[nextCorner(entering)] ? nextCorner(entering) : nextCorner(nextCorner(entering));
        }
        runs.push(run);
      }
    }
    return runs;
  }

  /** Removes the short branches that run from a fork into a corner. True if there were any. */
  prune(runs: number[][]): boolean {
    const spurs = runs.filter((run) => {
      const last = run[run.length - 1];
      const before = this.degree(this.twins[run[0]]);
      if (run.length > 4 || before * this.degree(last) !== 3) return false;
      const spanUm = lengthOf(
        this.middle(last, X) - this.middle(run[0], X),
        this.middle(last, Y) - this.middle(run[0], Y),
      );
      return spanUm < this.chordUm(before === 3 ? run[0] : last);
    });
    for (const spur of spurs) for (const edge of spur) this.mark(edge, 0);
    return spurs.length > 0;
  }

  centreline(run: number[]): Centreline {
    const points: number[] = [];
    const areasUm2: number[] = [];
    const before = this.twins[run[0]];
    const after = run[run.length - 1];
    if (this.degree(before) === 3) {
      points.push(this.centroid(before, X), this.centroid(before, Y));
      areasUm2.push(this.areaUm2(before) / 3);
    }
    for (let i = 0; i < run.length; i++) {
      points.push(this.middle(run[i], X), this.middle(run[i], Y));
      areasUm2.push(this.areaUm2(run[i]));
    }
    areasUm2.pop();
    if (this.degree(after) === 3) {
      points.push(this.centroid(after, X), this.centroid(after, Y));
      areasUm2.push(this.areaUm2(after) / 3);
    }
    return { points, areasUm2, startsFree: this.degree(before) === 1, endsFree: this.degree(after) === 1 };
  }

  private sample(loop: Int32Array): void {
    const first = this.next.length;
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      const dx = loop[i] - loop[j];
      const dy = loop[i + 1] - loop[j + 1];
      const steps = Math.ceil(lengthOf(dx, dy) / SAMPLE_STEP_UM);
      for (let step = 0; step < steps; step++) {
        this.xy.push(loop[j] + (dx * step) / steps, loop[j + 1] + (dy * step) / steps);
        this.previous.push(this.next.length - 1);
        this.next.push(this.next.length + 1);
      }
    }
    this.previous[first] = this.next.length - 1;
    this.next[this.next.length - 1] = first;
  }

  /** Positive if c lies to the left of the line from a to b. */
  private side(a: number, b: number, c: number): number {
    const { xy } = this;
    return (
      (xy[2 * b] - xy[2 * a]) * (xy[2 * c + 1] - xy[2 * a + 1]) -
      (xy[2 * b + 1] - xy[2 * a + 1]) * (xy[2 * c] - xy[2 * a])
    );
  }

  private pointsInward(from: number, to: number): boolean {
    const before = this.previous[from];
    const after = this.next[from];
    if (to === before || to === after) return false;
    // Samples on one straight edge are collinear but for rounding.
    const leftOfArrival = this.side(before, from, to) > 1;
    const leftOfDeparture = this.side(from, after, to) > 1;
    return this.side(before, from, after) >= 0 ? leftOfArrival && leftOfDeparture : leftOfArrival || leftOfDeparture;
  }

  private mark(edge: number, isChord: 0 | 1): void {
    this.isChord[edge] = this.isChord[this.twins[edge]] = isChord;
  }

  /** How many chords the edge's triangle has: 1 at an end, 3 at a fork. */
  private degree(edge: number): number {
    const first = edge - (edge % 3);
    return this.isChord[first] + this.isChord[first + 1] + this.isChord[first + 2];
  }

  private middle(edge: number, axis: number): number {
    return (this.xy[2 * this.corners[edge] + axis] + this.xy[2 * this.corners[nextCorner(edge)] + axis]) / 2;
  }

  private chordUm(edge: number): number {
    const a = 2 * this.corners[edge];
    const b = 2 * this.corners[nextCorner(edge)];
    return lengthOf(this.xy[a] - this.xy[b], this.xy[a + 1] - this.xy[b + 1]);
  }

  private centroid(edge: number, axis: number): number {
    return (2 * this.middle(edge, axis) + this.xy[2 * this.corners[nextCorner(nextCorner(edge))] + axis]) / 3;
  }

  private areaUm2(edge: number): number {
    const first = edge - (edge % 3);
    return Math.abs(this.side(this.corners[first], this.corners[first + 1], this.corners[first + 2])) / 2;
  }
}

/** The lines down the middle of one narrow, connected piece. A ring gives a line that ends where it began. */
export function centrelines(piece: Region): Centreline[] {
  const chords = new Chords(piece);
  let runs = chords.runs();
  if (chords.prune(runs)) runs = chords.runs();
  return runs.map((run) => chords.centreline(run)).filter(({ areasUm2 }) => areasUm2.length > 0);
}

/** For a piece so stubby that it is all spurs: a straight line along its longest edge, through the middle of its extent. */
export function stubLine(piece: Region): Centreline[] {
  const [loop] = piece;
  let [dx, dy] = [0, 0];
  for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
    const [x, y] = [loop[i] - loop[j], loop[i + 1] - loop[j + 1]];
    if (lengthOf(x, y) > lengthOf(dx, dy)) [dx, dy] = [x, y];
  }
  const [cos, sin] = [dx / lengthOf(dx, dy), dy / lengthOf(dx, dy)];
  const extentUm = (x: number, y: number): [middle: number, length: number] => {
    const alongUm = Array.from({ length: loop.length / 2 }, (_, i) => x * loop[2 * i] + y * loop[2 * i + 1]);
    const [low, high] = [Math.min(...alongUm), Math.max(...alongUm)];
    return [(low + high) / 2, high - low];
  };
  const [[alongUm, lengthUm], [acrossUm]] = [extentUm(cos, sin), extentUm(-sin, cos)];
  const [from, to] = [alongUm - lengthUm / 4, alongUm + lengthUm / 4].map((atUm): [number, number] => [
    cos * atUm - sin * acrossUm,
    sin * atUm + cos * acrossUm,
  ]);
  if (!contains(piece, ...from) || !contains(piece, ...to)) return [];
  return [{ points: [...from, ...to], areasUm2: [areaUm2(piece) / 2], startsFree: true, endsFree: true }];
}
