import { boxOf, type Region } from '../geometry/region.ts';

/** Runs of cells as row, first column and length, one after the other. */
export type Runs = number[];

/** Adds one to the column where a stretch of covered cells begins, and takes one from the column after its end. */
function cover(steps: Int32Array, rowStart: number, from: number, to: number): void {
  steps[rowStart + Math.floor(from)]++;
  steps[rowStart + Math.floor(to) + 1]--;
}

/** Every cell that the region touches, on a grid whose cell 0, 0 begins at the origin. */
export function runsOf(region: Region, cellUm: number): Runs {
  if (region.length === 0) return [];
  const box = boxOf(region);
  const [left, bottom] = [Math.floor(box.minX / cellUm), Math.floor(box.minY / cellUm)];
  const width = Math.floor(box.maxX / cellUm) - left + 3;
  const height = Math.floor(box.maxY / cellUm) - bottom + 1;
  // Summed along a row, these give the winding number at the row's middle, plus one for each edge in the cell.
  const steps = new Int32Array(width * height);
  for (const loop of region) {
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      const rising = loop[i + 1] > loop[j + 1];
      const [low, high] = rising ? [j, i] : [i, j];
      const [lowX, lowY] = [loop[low] / cellUm - left, loop[low + 1] / cellUm - bottom];
      const [highX, highY] = [loop[high] / cellUm - left, loop[high + 1] / cellUm - bottom];
      const xAt = (y: number): number => Math.max(0, lowX + ((highX - lowX) * (y - lowY)) / (highY - lowY));
      for (let row = Math.floor(lowY); row <= highY; row++) {
        const a = row > lowY ? xAt(row) : lowX;
        const b = row + 1 < highY ? xAt(row + 1) : highX;
        cover(steps, row * width, Math.min(a, b), Math.max(a, b));
        if (lowY <= row + 0.5 && row + 0.5 < highY)
          steps[row * width + Math.floor(xAt(row + 0.5)) + 1] += rising ? -1 : 1;
      }
    }
  }
  const runs: Runs = [];
  for (let row = 0; row < height; row++) {
    for (let column = 0, sum = 0, start = 0; column < width; column++) {
      const step = steps[row * width + column];
      if (step === 0) continue;
      if (sum <= 0) start = column;
      else if (sum + step <= 0) runs.push(row + bottom, start + left, column - start);
      sum += step;
    }
  }
  return runs;
}
