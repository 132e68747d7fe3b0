// Numbers as people read them, the same in the app and on the command line.
import { grouped } from './phrases.ts';

/** "45 s", "12 min 05 s", "1 h 23 min". */
export function formatDuration(seconds: number): string {
  const twoDigits = (value: number): string => String(value).padStart(2, '0');
  const whole = Math.round(seconds);
  if (whole < 0) return `-${formatDuration(-seconds)}`;
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${twoDigits(whole % 60)} s`;
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)} h ${twoDigits(minutes % 60)} min`;
}

/** "12,345.7", and never "-0". */
export function formatNumber(value: number, decimals = 0): string {
  const digits = Math.abs(value).toFixed(decimals);
  const sign = value < 0 && Number(digits) !== 0 ? '-' : '';
  return sign + digits.replace(/^\d+/, (whole) => grouped(Number(whole)));
}

/** "90°", "12.3°". */
export function formatDegrees(degrees: number): string {
  return `${Number(degrees.toFixed(1))}°`;
}
