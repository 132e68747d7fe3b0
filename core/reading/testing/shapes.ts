// Small solids with known measures, and writers that store them as users' programs do.
import { strToU8, zipSync } from 'fflate';
import { posedPositions } from '../../data/pose.ts';
import { unionNonZero } from '../../geometry/clipper.ts';
import { areaUm2, UM2_PER_MM2 } from '../../geometry/region.ts';
import { edgeTwins } from '../../slicing/edge-twins.ts';
import { sections } from '../../slicing/sections.ts';

const BOX_QUADS = ['0231', '4576', '0154', '2673', '0462', '1375'];

/** Each quad is four points, anticlockwise from outside: bottom, top, front, back, left, right. */
export function boxQuads([sizeX, sizeY, sizeZ], [x, y, z] = [0, 0, 0]) {
  const corner = (i) => [x + (i & 1) * sizeX, y + ((i >> 1) & 1) * sizeY, z + (i >> 2) * sizeZ];
  return BOX_QUADS.map((quad) => [...quad].map(Number).map(corner));
}

/** Each triangle is three points. */
export function box(size, origin?) {
  return boxQuads(size, origin).flatMap(([a, b, c, d]) => [
    [a, b, c],
    [a, c, d],
  ]);
}

export const flipped = (triangles) => triangles.map(([a, b, c]) => [a, c, b]);

export function binaryStl(triangles, header = '') {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write(header);
  bytes.writeUInt32LE(triangles.length, 80);
  triangles.forEach((corners, t) =>
    corners.flat().forEach((value, i) => bytes.writeFloatLE(value, 96 + 50 * t + 4 * i)),
  );
  return bytes;
}

export function asciiStl(triangles, name = 'part', format = String) {
  const facets = triangles.map((corners) => {
    const vertices = corners.map((point) => `   vertex ${point.map((value) => format(value)).join(' ')}\n`);
    return ` facet normal 0 0 0\n  outer loop\n${vertices.join('')}  endloop\n endfacet\n`;
  });
  return `solid ${name}\n${facets.join('')}endsolid ${name}\n`;
}

export function meshXml(triangles) {
  const vertices = triangles.flat().map(([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`);
  const faces = triangles.map((_, t) => `<triangle v1="${3 * t}" v2="${3 * t + 1}" v3="${3 * t + 2}"/>`);
  return `<mesh><vertices>${vertices.join('')}</vertices><triangles>${faces.join('')}</triangles></mesh>`;
}

export function modelXml(resources, build = '<item objectid="1"/>', attributes = '') {
  return `<?xml version="1.0"?>\n<model ${attributes}><resources>${resources}</resources><build>${build}</build></model>`;
}

export function threeMf(model, others = {}, level = 6) {
  const entries = Object.entries({ '3D/3dmodel.model': model, ...others });
  return zipSync(Object.fromEntries(entries.map(([path, text]) => [path, strToU8(text)])), { level });
}

/** Whether every edge is run along as often one way as the other. */
export function isClosed({ triangles }) {
  const balances = new Map();
  triangles.forEach((from, corner) => {
    const to = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    const key = from < to ? `${from} ${to}` : `${to} ${from}`;
    balances.set(key, (balances.get(key) ?? 0) + Math.sign(to - from));
  });
  return [...balances.values()].every((balance) => balance === 0);
}

/** What the slicer finds at each height above the posed mesh's lowest point. */
export function sectionsOf({ positionsMm, triangles }, heightsMm, pose = { rx: 0, ry: 0, rz: 0 }) {
  const twins = edgeTwins(triangles, positionsMm.length / 3);
  return [...sections({ positionsMm: posedPositions(positionsMm, pose), triangles, twins }, heightsMm)].map(
    unionNonZero,
  );
}

export function sectionAreasMm2(mesh, heightsMm, pose?) {
  return sectionsOf(mesh, heightsMm, pose).map((region) => areaUm2(region) / UM2_PER_MM2);
}
