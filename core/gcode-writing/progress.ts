/** "1d 2h 3m 4s", from the largest unit that is not zero: the form that hosts and Prusa firmware read. */
export function hostDuration(seconds: number): string {
  const whole = Math.round(seconds);
  const counts = [Math.floor(whole / 86_400), Math.floor(whole / 3600) % 24, Math.floor(whole / 60) % 60, whole % 60];
  const first = whole === 0 ? -1 : counts.findIndex((count) => count > 0);
  return counts
    .map((count, i) => `${count}${'dhms'[i]}`)
    .slice(first)
    .join(' ');
}

/** What M73 reports. It shows 100 % and no minutes left only at the very end. */
export function progressAt(seconds: number, totalSeconds: number): { percent: number; minutesLeft: number } {
  if (seconds >= totalSeconds) return { percent: 100, minutesLeft: 0 };
  return { percent: Math.floor((100 * seconds) / totalSeconds), minutesLeft: Math.ceil((totalSeconds - seconds) / 60) };
}
