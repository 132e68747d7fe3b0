import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Each face of the unit cube, anticlockwise from outside. A corner's number holds its x, y and z as bits. */
const FACES = ['0231', '4576', '0154', '2673', '0462', '1375'];

/** An ASCII STL with one solid for each box, side by side along X. */
export function writeBoxes(folder: string, name: string, ...sizesMm: number[][]) {
  let leftMm = 0;
  const solids = sizesMm.map(([x, y, z], index) => {
    const vertex = (corner) => `vertex ${leftMm + x * (corner & 1)} ${y * ((corner >> 1) & 1)} ${z * (corner >> 2)}\n`;
    const facet = (...corners) => `facet normal 0 0 0\nouter loop\n${corners.map(vertex).join('')}endloop\nendfacet\n`;
    const facets = FACES.map(([a, b, c, d]) => facet(a, b, c) + facet(a, c, d)).join('');
    leftMm += x + 5;
    return `solid box${index + 1}\n${facets}endsolid\n`;
  });
  const path = join(folder, name);
  writeFileSync(path, solids.join(''));
  return path;
}
