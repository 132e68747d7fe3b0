import { InputError } from '../../basics/errors.ts';
import { checkCount, LIMITS } from '../../basics/limits.ts';
import { grouped } from '../../basics/phrases.ts';
import { WordScanner } from '../../decoding/word-scanner.ts';
import { NumberList } from '../number-list.ts';
import { triangulate } from '../triangulate.ts';
import type { MeshFile } from './mesh-file.ts';

function hasValue(scanner: WordScanner): boolean {
  return scanner.nextWordOnLine() && !scanner.startsWith('#');
}

function coordinate(scanner: WordScanner): number {
  scanner.nextWordOnLine();
  return scanner.number('#');
}

/** Corners are `v`, `v/vt`, `v//vn` or `v/vt/vn`, counted from 1 or, if negative, back from the latest vertex. */
function readFace(scanner: WordScanner, vertices: number): number[] {
  const ring: number[] = [];
  while (hasValue(scanner)) {
    const stated = scanner.number('/');
    const vertex = stated < 0 ? vertices + stated : stated - 1;
    if (!Number.isInteger(vertex) || vertex < 0 || vertex >= vertices) {
      throw scanner.error(`the face uses vertex ${stated}, but the vertices before it number ${grouped(vertices)}.`);
    }
    ring.push(vertex);
    scanner.skipWord();
  }
  if (ring.length < 3) throw scanner.unexpected('a third corner of the face');
  return ring;
}

export function readObj(text: Uint8Array): MeshFile {
  const scanner = new WordScanner(text);
  const positions = new NumberList(Float32Array);
  const triangles = new NumberList(Uint32Array);
  const objects: MeshFile['objects'] = [];
  for (; scanner.nextWord(); scanner.skipLine()) {
    if (scanner.take('v')) {
      positions.push3(coordinate(scanner), coordinate(scanner), coordinate(scanner));
      checkCount(positions.length / 3, LIMITS.vertices, 'vertices');
    } else if (scanner.take('f')) {
      const ring = readFace(scanner, positions.length / 3);
      checkCount(triangles.length / 3 + ring.length - 2, LIMITS.triangles, 'triangles');
      const corners = ring.length === 3 ? ring : triangulate(positions.view(), ring);
      for (let i = 0; i < corners.length; i += 3) triangles.push3(corners[i], corners[i + 1], corners[i + 2]);
    } else if (scanner.take('o')) {
      objects.push({ name: scanner.restOfLine(), firstTriangle: triangles.length / 3 });
    } else if (scanner.take('surf')) {
      throw scanner.error('free-form surfaces are not supported. Export the part as a polygon mesh.');
    }
  }
  if (triangles.length === 0 && positions.length > 0) {
    throw new InputError('It has vertices but no faces: it is truncated, or a point cloud.');
  }
  return { positions: positions.view(), triangles: triangles.view(), objects, warnings: [] };
}
