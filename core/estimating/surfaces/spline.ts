export type Curve = (x: number) => number;

/** The slope at each point that keeps a cubic from overshooting: a weighted harmonic mean, or level at a peak. */
function slopesAt(xs: number[], ys: number[]): number[] {
  const chords = xs.slice(1).map((x, i) => (ys[i + 1] - ys[i]) / (x - xs[i]));
  return xs.map((x, i) => {
    if (i === 0 || i === chords.length) return chords[Math.max(0, i - 1)];
    if (chords[i - 1] * chords[i] <= 0) return 0;
    const [before, after] = [x - xs[i - 1], xs[i + 1] - x];
    return (3 * (before + after)) / ((before + 2 * after) / chords[i - 1] + (2 * before + after) / chords[i]);
  });
}

/**
 * A cubic spline through two or more points of rising x, straight beyond its ends. It stays between each pair of
 * neighbours, where an ordinary spline rings after the steep fall in speed over the first 30° of turn.
 */
export function monotoneSpline(xs: number[], ys: number[]): Curve {
  const slopes = slopesAt(xs, ys);
  const last = xs.length - 1;
  return (x) => {
    if (x <= xs[0]) return ys[0] + slopes[0] * (x - xs[0]);
    if (x >= xs[last]) return ys[last] + slopes[last] * (x - xs[last]);
    let i = 0;
    while (x > xs[i + 1]) i++;
    const width = xs[i + 1] - xs[i];
    const t = (x - xs[i]) / width;
    const rise = ys[i + 1] - ys[i];
    return ys[i] + t * rise + t * (1 - t) * ((1 - t) * (slopes[i] * width - rise) - t * (slopes[i + 1] * width - rise));
  };
}
