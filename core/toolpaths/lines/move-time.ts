/** Of one straight move, which speeds up and slows down as far as its length allows. */
export function moveSeconds(
  lengthMm: number,
  accelMmS2: number,
  entryMmS: number,
  speedMmS: number,
  exitMmS: number,
): number {
  const from = Math.min(entryMmS, speedMmS);
  const to = Math.min(exitMmS, speedMmS);
  const peak = Math.min(speedMmS, Math.sqrt(accelMmS2 * lengthMm + (from * from + to * to) / 2));
  return lengthMm / peak + ((peak - from) ** 2 + (peak - to) ** 2) / (2 * accelMmS2 * peak);
}
