import { InputError } from './errors.ts';
import { grouped } from './phrases.ts';

const MIB = 2 ** 20;

/** Well above real use. Each is checked before the memory for it is taken. */
export const LIMITS = {
  fileBytes: 1024 * MIB,
  /** Contour files are read as one string. */
  contourFileBytes: 256 * MIB,
  /** The STEP reader has 2 GiB of memory, and needs many times a file's size. */
  stepFileBytes: 128 * MIB,
  unzippedBytes: 1024 * MIB,
  triangles: 10_000_000,
  vertices: 30_000_000,
  contourPoints: 5_000_000,
  layers: 20_000,
  loopsInLayer: 10_000,
  /** 3MF components within components, or STEP assemblies within assemblies. */
  nesting: 32,
  /** Placed copies of 3MF or STEP objects. */
  instances: 100_000,
  /** Objects, copies included, on all the plates of one job or project. */
  plateObjects: 256,
  /** Micrometres from the origin must fit in 32 bits. */
  coordinateMm: 1_000_000,
} as const;

export function checkCount(count: number, limit: number, what: string): void {
  if (count > limit) throw new InputError(`It has more than the limit of ${grouped(limit)} ${what}.`);
}

export function checkBytes(bytes: number, limitBytes: number, what: string): void {
  if (bytes <= limitBytes) return;
  throw new InputError(
    `${what} is ${grouped(Math.ceil(bytes / MIB))} MiB; the limit is ${grouped(limitBytes / MIB)} MiB.`,
  );
}

export function checkCoordinate(valueMm: number): void {
  if (Math.abs(valueMm) <= LIMITS.coordinateMm) return;
  throw new InputError(
    `It has a coordinate of ${valueMm.toExponential(2)} mm; the limit is ${grouped(LIMITS.coordinateMm)} mm from the origin.`,
  );
}
