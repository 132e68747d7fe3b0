/** The time of a move that speeds up from `entry`, holds `top` if it gets there, and slows to `exit`. */
export function trapezoidSeconds(length: number, accel: number, entry: number, top: number, exit: number): number {
  const ends2 = (entry * entry + exit * exit) / 2;
  const peak2 = accel * length + ends2;
  if (peak2 < top * top) return (2 * Math.sqrt(peak2) - entry - exit) / accel;
  // The time at top speed, plus what the two ramps lose against it.
  return (accel * length + top * (top - entry - exit) + ends2) / (accel * top);
}
