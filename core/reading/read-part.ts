import { narrowText } from '../text/decode.ts';
import { sizeOf, volumeOf } from './measure.ts';
import { hasBinaryStlLength, readAsciiStl, readBinaryStl } from './meshes/stl.ts';
import type { LoadedPart, ReadOptions } from './part.ts';
import { weld } from './repair/weld.ts';
import { MM_PER_UNIT } from './units.ts';

export function readPart(fileName: string, bytes: Uint8Array, options: ReadOptions = {}): LoadedPart {
  const file = hasBinaryStlLength(bytes) ? readBinaryStl(bytes) : readAsciiStl(narrowText(bytes));
  const mmPerUnit = MM_PER_UNIT[options.units ?? 'mm'];
  const positionsMm = mmPerUnit === 1 ? file.positions : file.positions.map((value) => value * mmPerUnit);
  const mesh = weld({ positionsMm, triangles: file.triangles });
  return {
    name: fileName,
    mesh,
    sizeMm: sizeOf(mesh.positionsMm),
    volumeMm3: volumeOf(mesh),
    warnings: file.warnings,
    objects: file.objects.map(({ name }) => name),
    storedTriangles: file.triangles.length / 3,
  };
}
