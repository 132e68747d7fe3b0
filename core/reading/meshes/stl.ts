import { InputError } from '../../basics/errors.ts';
import { checkCount, LIMITS } from '../../basics/limits.ts';
import { counted, grouped } from '../../basics/phrases.ts';
import { WordScanner } from '../../decoding/word-scanner.ts';
import { NumberList } from '../number-list.ts';
import type { MeshFile } from './mesh-file.ts';

export const STL_COUNT_OFFSET = 80;
export const STL_HEADER_BYTES = 84;
export const STL_NORMAL_BYTES = 12;
export const STL_TRIANGLE_BYTES = 50;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The one sure sign of a binary STL, whose header may begin with "solid" like a text one. */
export function hasBinaryStlLength(bytes: Uint8Array): boolean {
  if (bytes.length < STL_HEADER_BYTES) return false;
  return bytes.length === STL_HEADER_BYTES + STL_TRIANGLE_BYTES * viewOf(bytes).getUint32(STL_COUNT_OFFSET, true);
}

/** Refuses a binary STL of too many triangles by its header and length, so that the rest need not be read. */
export function checkBinaryStlSize(header: Uint8Array, fileBytes: number): void {
  const stated = viewOf(header).getUint32(STL_COUNT_OFFSET, true);
  const room = (fileBytes - STL_HEADER_BYTES) / STL_TRIANGLE_BYTES;
  if (stated <= room) checkCount(stated || (Number.isInteger(room) ? room : 0), LIMITS.triangles, 'triangles');
}

/** STL shares no corners: each triangle has its own three. */
function separateTriangles(corners: number): Uint32Array {
  const triangles = new Uint32Array(corners);
  for (let i = 0; i < corners; i++) triangles[i] = i;
  return triangles;
}

function binaryTriangleCount(bytes: Uint8Array, warnings: string[]): number {
  if (bytes.length < STL_HEADER_BYTES) {
    throw new InputError(`It is truncated or not an STL: ${counted(bytes.length, 'byte')} cannot hold the header.`);
  }
  const stated = viewOf(bytes).getUint32(STL_COUNT_OFFSET, true);
  const room = (bytes.length - STL_HEADER_BYTES) / STL_TRIANGLE_BYTES;
  if (stated > room) {
    throw new InputError(
      `It is truncated or not an STL: the header promises ${counted(stated, 'triangle')}, ` +
        `but there is room for ${grouped(Math.floor(room))}.`,
    );
  }
  if (stated === room) return stated;
  // Writers that stream their output leave the count at zero.
  if (stated === 0 && Number.isInteger(room)) {
    warnings.push(`The header counts no triangles; the ${grouped(room)} that follow it were read.`);
    return room;
  }
  const spareBytes = bytes.length - STL_HEADER_BYTES - stated * STL_TRIANGLE_BYTES;
  warnings.push(`Ignored ${counted(spareBytes, 'byte')} after the last triangle that the header counts.`);
  return stated;
}

export function readBinaryStl(bytes: Uint8Array): MeshFile {
  const warnings: string[] = [];
  const count = binaryTriangleCount(bytes, warnings);
  checkCount(count, LIMITS.triangles, 'triangles');
  const view = viewOf(bytes);
  const positions = new Float32Array(9 * count);
  for (let triangle = 0, i = 0; triangle < count; triangle++) {
    const start = STL_HEADER_BYTES + STL_TRIANGLE_BYTES * triangle + STL_NORMAL_BYTES;
    for (let at = start; at < start + 36; at += 4) {
      const value = view.getFloat32(at, true);
      if (!Number.isFinite(value)) {
        throw new InputError(`Triangle ${triangle + 1} has a coordinate that is not a finite number (${value}).`);
      }
      positions[i++] = value;
    }
  }
  return { positions, triangles: separateTriangles(3 * count), objects: [{ name: '', firstTriangle: 0 }], warnings };
}

function expectWord(scanner: WordScanner, keyword: string): void {
  scanner.nextWord();
  if (!scanner.take(keyword)) throw scanner.unexpected(`"${keyword}"`);
}

function expectEnd(scanner: WordScanner, joined: string, block: string): void {
  scanner.nextWord();
  if (scanner.take(joined)) return;
  if (!scanner.take('end')) throw scanner.unexpected(`"${joined}"`);
  expectWord(scanner, block);
}

function coordinate(scanner: WordScanner): number {
  scanner.nextWord();
  return scanner.number();
}

function readFacet(scanner: WordScanner, positions: NumberList<Float32Array>): void {
  // The normal is not used, and is often missing or "nan".
  for (let words = 0; scanner.nextWord() && words < 4; words++) {
    if (scanner.startsWith('o') || scanner.startsWith('O')) break;
    scanner.skipWord();
  }
  expectWord(scanner, 'outer');
  expectWord(scanner, 'loop');
  for (let corner = 0; corner < 3; corner++) {
    expectWord(scanner, 'vertex');
    positions.push3(coordinate(scanner), coordinate(scanner), coordinate(scanner));
  }
  expectEnd(scanner, 'endloop', 'loop');
  expectEnd(scanner, 'endfacet', 'facet');
}

export function readAsciiStl(text: Uint8Array): MeshFile {
  const scanner = new WordScanner(text);
  const positions = new NumberList(Float32Array);
  const objects: MeshFile['objects'] = [];
  let ended = false;
  while (scanner.nextWord()) {
    if (scanner.take('facet')) {
      readFacet(scanner, positions);
      checkCount(positions.length / 9, LIMITS.triangles, 'triangles');
      ended = false;
    } else if (scanner.take('solid')) {
      objects.push({ name: scanner.restOfLine(), firstTriangle: positions.length / 9 });
    } else if (scanner.take('endsolid') || scanner.take('end')) {
      scanner.skipLine();
      ended = true;
    } else if (ended || positions.length === 0 || scanner.startsWith('#') || scanner.take('color')) {
      scanner.skipLine();
    } else throw scanner.unexpected('"facet" or "endsolid"');
  }
  if (!ended) throw scanner.unexpected('"endsolid"');
  return { positions: positions.view(), triangles: separateTriangles(positions.length / 3), objects, warnings: [] };
}
