import { expect, test } from 'vitest';
import { readPart } from '../read-part.ts';
import { box, meshXml, modelXml, threeMf } from '../testing/shapes.ts';

const BRICK = `<object id="1" name="brick &amp; co">${meshXml(box([10, 20, 30]))}</object>`;
const read = (model, others?, options?) => readPart('a.3mf', threeMf(model, others), options);
const shift = (x) => `transform="1 0 0 0 1 0 0 0 1 ${x} 0 0"`;
const assembly = (id, ...components) =>
  `<object id="${id}"><components>${components.map((attributes) => `<component ${attributes}/>`).join('')}</components></object>`;

test.each([
  ['micron', 0.001],
  ['millimeter', 1],
  ['centimeter', 10],
  ['inch', 25.4],
  ['foot', 304.8],
  ['meter', 1000],
])('applies the unit %s to shapes and to shifts', (unit, mm) => {
  const part = read(modelXml(BRICK, `<item objectid="1"/><item objectid="1" ${shift(40)}/>`, `unit="${unit}"`));
  expect(part.sizeMm[0] / mm).toBeCloseTo(50, 4);
});

test("says so when a chosen unit replaces the file's", () => {
  const part = read(modelXml(BRICK, undefined, 'unit="inch"'), {}, { units: 'mm' });
  expect(part).toMatchObject({ sizeMm: [10, 20, 30], warnings: [expect.stringContaining('own unit of 25.4 mm')] });
});

test("applies a component's transform before its item's", () => {
  const quarterTurn = 'transform="0 1 0 -1 0 0 0 0 1 0 0 0"';
  const model = modelXml(
    BRICK + assembly(2, 'objectid="1"', `objectid="1" ${shift(40)}`),
    `<item objectid="2" ${quarterTurn}/>`,
  );
  expect(read(model)).toMatchObject({ sizeMm: [20, 50, 30], storedTriangles: 24, warnings: [] });
});

test('keeps a mirrored instance facing outwards', () => {
  const part = read(modelXml(BRICK, '<item objectid="1" transform="-2 0 0 0 1 0 0 0 1 0 0 0"/>'));
  expect(part.volumeMm3).toBeCloseTo(12000);
  expect(part.warnings).toEqual([]);
});

test('offers each build item as an object', () => {
  const model = modelXml(BRICK, `<item objectid="1"/><item objectid="1" ${shift(40)}/>`);
  expect(read(model, {}, { object: 1 })).toMatchObject({ objects: ['brick & co', 'brick & co'], sizeMm: [10, 20, 30] });
});

test('follows the relationships to the root, and the production extension to other entries', () => {
  const part = read('not the root', {
    '_rels/.rels':
      '<Relationships><Relationship Target="/3D/Main.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>',
    '3D/main.model': modelXml(assembly(1, 'p:path="/3D/Objects/a%20b.model" objectid="1"')),
    '3D/Objects/a b.model': modelXml(BRICK, ''),
  });
  expect(part.sizeMm).toEqual([10, 20, 30]);
});

test("leaves out a PrusaSlicer project's modifier", () => {
  const object = `<object id="1">${meshXml([...box([10, 20, 30]), ...box([50, 50, 50], [1, 1, 1])])}</object>`;
  const config = `<config><object id="1"><metadata key="name" value="Lid"/><volume firstid="0" lastid="11">
    <metadata key="volume_type" value="ModelPart"/></volume><volume firstid="12" lastid="23">
    <metadata key="name" value="Box"/><metadata key="volume_type" value="SupportBlocker"/></volume></object></config>`;
  const part = read(modelXml(object), { 'Metadata/Slic3r_PE_model.config': config });
  expect(part).toMatchObject({
    objects: ['Lid'],
    sizeMm: [10, 20, 30],
    warnings: [expect.stringContaining('Left out 1 shape')],
  });
});

test('says so if it has no means to cut a negative part', () => {
  const cutter = `<object id="2">${meshXml(box([50, 5, 5]))}</object>`;
  const config =
    '<config><object id="3"><part id="1" subtype="normal_part"/><part id="2" subtype="negative_part"/></object></config>';
  const model = modelXml(BRICK + cutter + assembly(3, 'objectid="1"', 'objectid="2"'), '<item objectid="3"/>');
  const part = read(model, { 'Metadata/model_settings.config': config });
  expect(part).toMatchObject({ sizeMm: [10, 20, 30], warnings: [expect.stringContaining('could not be cut out')] });
});

/** Each level holds the one below it `copies` times. */
function tower(levels, copies) {
  const objects = Array.from({ length: levels }, (_, i) =>
    assembly(i + 2, ...Array(copies).fill(`objectid="${i + 1}"`)),
  );
  return modelXml(BRICK + objects.join(''), `<item objectid="${levels + 1}"/>`);
}

test.each([
  [modelXml(assembly(1, 'objectid="1"')), 'is a component of itself'],
  [tower(33, 1), 'limit of 32 levels of nested components'],
  [tower(30, 10), 'limit of 100,000 placed objects'],
  [modelXml(BRICK, '<item objectid="7"/>'), 'places object "7"'],
  [modelXml(BRICK, ''), 'no triangles'],
  [modelXml(BRICK.replace('v1="0"', 'v1="36"')), 'Line 2 of 3D/3dmodel.model: a triangle uses vertex "36"'],
  [modelXml(BRICK.replace('x="0"', 'x="NaN"')), '"NaN" where a finite number should be'],
  [modelXml(BRICK, '<item objectid="1" transform="1 0 0"/>'), '12 finite numbers'],
  [modelXml(BRICK, '<item objectid="1" transform="1e300 0 0 0 1 0 0 0 1 0 0 0"/>'), 'the limit is 1,000,000 mm'],
  [modelXml(BRICK, undefined, 'unit="furlong"'), '"furlong" is not a 3MF unit'],
  [
    modelXml(BRICK, undefined, 'requiredextensions="b" xmlns:b="http://example.org/beamlattice/2017"'),
    'beamlattice extension',
  ],
  [modelXml(BRICK).slice(0, 500), 'XML is truncated or damaged'],
  ['<!DOCTYPE m [<!ENTITY a "aaaa">]><model>&a;</model>', 'undefined entity'],
])('refuses a faulty model, case %#', (model, cause) => {
  expect(() => read(model)).toThrow(cause);
});

test('points a sliced plate to the estimate command', () => {
  expect(() => read(modelXml('', ''), { 'Metadata/plate_1.gcode': 'G28' })).toThrow('tiltwise estimate');
});

test('refuses an entry by its stated size, before unpacking it', () => {
  const bytes = Buffer.from(threeMf(' '.repeat(1000), {}, 0));
  bytes.writeUInt32LE(3 * 2 ** 30, bytes.lastIndexOf('PK\x01\x02') + 24);
  expect(() => readPart('a.3mf', bytes)).toThrow('Unzipped, it is 3,072 MiB; the limit is 1,024 MiB.');
});
