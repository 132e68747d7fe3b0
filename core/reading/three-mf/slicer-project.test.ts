import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openPart } from '../read-part.ts';
import { box, flipped, isClosed, meshXml, modelXml, sectionAreasMm2, threeMf } from '../testing/shapes.ts';

const ORCA = 'Metadata/model_settings.config';
const PRUSA = 'Metadata/Slic3r_PE_model.config';
const cube = (side, origin?) => box([side, side, side], origin);
const object = (id, triangles, inner = '') => `<object id="${id}">${inner}${meshXml(triangles)}</object>`;
const at = (x) => `transform="1 0 0 0 1 0 0 0 1 ${x} 0 0"`;
const group = (id, ...components) =>
  `<object id="${id}"><components>${components.map((c) => `<component ${c}/>`).join('')}</components></object>`;
const open = (model, others?, options?) => openPart('a.3mf', threeMf(model, others), options);
const meta = (key, value) => `<metadata key="${key}" value="${value}"/>`;

/** One object of several volumes, each [type, triangles], as PrusaSlicer stores it. */
function prusa(volumes, build?, more = '') {
  let first = 0;
  const ranges = volumes.map(
    ([type, { length }]) =>
      `<volume firstid="${first}" lastid="${(first += length) - 1}">${meta('volume_type', type)}</volume>`,
  );
  const model = modelXml(
    object(
      1,
      volumes.flatMap(([, triangles]) => triangles),
    ) + more,
    build,
  );
  return [model, { [PRUSA]: `<config><object id="1">${meta('name', 'Lid')}${ranges.join('')}</object></config>` }];
}

describe('helper meshes', () => {
  const cura = (name, value) =>
    modelXml(
      object(1, cube(20)) +
        object(
          2,
          cube(10, [30, 0, 0]),
          `<metadatagroup><metadata name="cura:${name}">${value}</metadata></metadatagroup>`,
        ) +
        group(3, 'objectid="1"', 'objectid="2"'),
      '<item objectid="3"/>',
    );

  test.each(['anti_overhang_mesh', 'cutting_mesh', 'infill_mesh', 'support_mesh'])("Cura's %s", async (name) => {
    const part = await open(cura(name, 'True'));
    expect(part).toMatchObject({ sizeMm: [20, 20, 20], warnings: [expect.stringContaining('Left out 1 shape')] });
    expect((await open(cura(name, 'False'))).volumeMm3).toBeCloseTo(9000);
  });

  test("each of PrusaSlicer's copies loses its blocker, and keeps its name", async () => {
    const volumes = [
      ['ModelPart', cube(10)],
      ['SupportBlocker', cube(10, [0, 0, 10])],
    ];
    const file = prusa(volumes, `<item objectid="1"/><item objectid="2" ${at(50)}/>`, group(2, 'objectid="1"'));
    expect(await open(...file)).toMatchObject({ sizeMm: [60, 10, 10], objects: ['Lid', 'Lid'] });
  });

  test.each([
    [['normal_part', 'modifier_part'], 0],
    [['support_blocker', 'normal_part'], 50],
  ])('components that share a mesh are %s', async (kinds, leftMm) => {
    const model = modelXml(
      object(1, cube(10)) + group(2, 'objectid="1"', `objectid="1" ${at(50)}`),
      '<item objectid="2"/>',
    );
    const parts = kinds.map((kind) => `<part id="1" subtype="${kind}"/>`).join('');
    const { sizeMm, mesh } = await open(model, { [ORCA]: `<config><object id="2">${parts}</object></config>` });
    expect([sizeMm, mesh.positionsMm[0]]).toEqual([[10, 10, 10], leftMm]);
  });
});

describe('negative volumes', () => {
  test("OrcaSlicer's is cut from its own object only", async () => {
    const cutter = object(2, box([100, 10, 10], [-5, 5, 5])).replace('id="2"', 'id="2" type="other"');
    const model = modelXml(
      object(1, cube(20)) + cutter + group(3, 'objectid="1"', 'objectid="2"'),
      `<item objectid="3"/><item objectid="1" ${at(30)}/>`,
    );
    const config =
      '<config><object id="3"><part id="1" subtype="normal_part"/><part id="2" subtype="negative_part"/></object></config>';
    expect((await open(model, { [ORCA]: config })).volumeMm3).toBeCloseTo(14000);
    expect(await open(model, { [ORCA]: config }, { object: 0 })).toMatchObject({
      volumeMm3: expect.closeTo(6000),
      warnings: [],
    });
  });

  test('a void stays one, and a mirrored copy is cut too', async () => {
    const hollow = [...cube(20), ...flipped(cube(4, [2, 2, 2]))];
    const file = prusa(
      [
        ['ModelPart', hollow],
        ['NegativeVolume', cube(6, [10, 10, 10])],
      ],
      '<item objectid="1" transform="-1 0 0 0 1 0 0 0 1 0 0 0"/>',
    );
    const { mesh } = await open(...file);
    expect(sectionAreasMm2(mesh, [1, 4, 12])).toEqual([400, 384, 364]);
  });

  test('a part that is cut away entirely is refused', async () => {
    const file = prusa([
      ['ModelPart', cube(10)],
      ['NegativeVolume', cube(20, [-5, -5, -5])],
    ]);
    await expect(open(...file)).rejects.toThrow('leave nothing to print');
  });

  test('any boxes on a grid leave the cells that only solid ones cover', async () => {
    const triple = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 3, maxLength: 3 });
    const boxes = fc.array(fc.tuple(triple(1, 3), triple(0, 3)), { minLength: 1, maxLength: 3 });
    const covers = (list, cell) =>
      list.some(([size, from]) => cell.every((c, k) => c >= from[k] && c < from[k] + size[k]));
    const cells = Array.from({ length: 216 }, (_, i) => [i % 6, Math.floor(i / 6) % 6, Math.floor(i / 36)]);
    const property = fc.asyncProperty(boxes, boxes, async (solids, negatives) => {
      const left = cells.filter((cell) => covers(solids, cell) && !covers(negatives, cell)).length;
      fc.pre(left > 0);
      const volumes = (type, list) => list.map(([size, from]) => [type, box(size, from)]);
      const part = await open(...prusa([...volumes('ModelPart', solids), ...volumes('NegativeVolume', negatives)]));
      expect([part.volumeMm3, isClosed(part.mesh)]).toEqual([expect.closeTo(left, 3), true]);
    });
    await fc.assert(property, { seed: 3, numRuns: 40 });
  });
});

describe('plates', () => {
  const instance = (id, item) =>
    `<model_instance>${meta('object_id', id)}${meta('instance_id', item)}</model_instance>`;
  const plate = (id, ...instances) => `<plate>${meta('plater_id', id)}${instances.join('')}</plate>`;
  // The first plate is empty, one object has a copy on each of the others, and the last item is on none.
  const model = modelXml(
    object(1, cube(10)) + object(2, cube(20)),
    [1, 1, 2, 2].map((id, i) => `<item objectid="${id}" ${at(100 * i)}/>`).join(''),
  );
  const config = {
    [ORCA]: `<config>${plate(1)}${plate(2, instance(1, 0))}${plate(3, instance(1, 1), instance(2, 0))}</config>`,
  };

  test('the first that holds anything is read, and the rest is said', async () => {
    const { volumeMm3, plates, objects, warnings } = await open(model, config);
    expect([volumeMm3, plates, objects.length]).toEqual([expect.closeTo(1000), 3, 4]);
    expect(warnings.join()).toMatch(/1 object lying on no plate.*3 plates, and this is plate 2/);
  });

  test.each([
    [{ plate: 3 }, 9000],
    [{ plate: 3, object: 1 }, 8000],
    [{ object: 1 }, 1000],
    [{ object: 3 }, 8000],
  ])('%j', async (options, volumeMm3) => {
    expect((await open(model, config, options)).volumeMm3).toBeCloseTo(volumeMm3);
  });

  test.each([
    [{ plate: 1 }, 'Plate 1 holds nothing to print.'],
    [{ plate: 4 }, 'It holds 3 plates, so there is no plate 4.'],
    [{ plate: 2, object: 1 }, 'Plate 2 holds 1 object, so there is no object 2.'],
  ])('%j is refused', async (options, message) => {
    await expect(open(model, config, options)).rejects.toThrow(message);
  });
});
