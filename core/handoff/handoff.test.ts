import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { AS_LOADED } from '../data/variant.ts';
import { resolveJob } from '../jobs/resolve-job.ts';
import { builtInMaterial, builtInPrinter } from '../profiles/catalogue.ts';
import { readPart } from '../reading/read-part.ts';
import { binaryStl, box, sectionAreasMm2 } from '../reading/testing/shapes.ts';
import { handoff3mf, plate3mf } from './handoff-3mf.ts';
import { plateStl, posedStl } from './posed-stl.ts';

/** A 30 × 20 × 1 plate and, apart from it, a 2 × 2 × 1 tile that shows which way it was turned. */
const PART = readPart('a<b>&".stl', binaryStl([...box([30, 20, 1], [7, 7, 7]), ...box([2, 2, 1], [7, 30, 7])]));
const printer = { ...builtInPrinter(), bed: { x: 200, y: 100, z: 100, shape: 'rectangle', origin: 'corner' } };
const jobOf = (preset = 'default', input = {}) =>
  resolveJob(input, { printer, material: builtInMaterial('pla'), preset }).job;
const UNIFORM = [0.2, 0.4, 0.6, 0.8, 1];

function handOff(spec, layerTopsMm = UNIFORM, job = jobOf()) {
  const { bytes, notes } = handoff3mf(PART, job, { ...AS_LOADED, ...spec }, layerTopsMm);
  const entries = Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, data]) => [path, strFromU8(data)]));
  const [prusa, orca] = [entries['Metadata/Slic3r_PE_model.config'], entries['Metadata/model_settings.config']];
  return {
    bytes,
    notes: notes.join('\n'),
    entries,
    prusa,
    orca,
    profile: entries['Metadata/Slic3r_PE_layer_heights_profile.txt'],
  };
}

test.each([
  ['a.stl', () => posedStl(PART, { rx: 90, ry: 0, rz: 90 })],
  ['a.3mf', () => handOff({ rx: 90, rz: 90 }).bytes],
])('%s reads back in its pose, on the bed, with nothing to repair', (name, write) => {
  const { mesh, sizeMm, warnings } = readPart(name, write());
  expect({ sizeMm, warnings }).toEqual({ sizeMm: [1, 30, 25], warnings: [] });
  expect(sectionAreasMm2(mesh, [1, 21, 24])).toEqual([30, 0, 2]);
  expect(Math.min(...mesh.positionsMm.filter((_, i) => i % 3 === 2))).toBe(0);
});

test("an STL's normals point outwards", () => {
  const bytes = Buffer.from(posedStl(PART, { rx: 90, ry: 0, rz: 0 }));
  // The first triangle is the plate's underside, which the turn brings to face +Y.
  expect([84, 88, 92].map((at) => bytes.readFloatLE(at) + 0)).toEqual([0, 1, 0]);
});

describe('a 3MF', () => {
  test("stands in the middle of the bed, keeps the part's name as text and holds no presets", () => {
    const { bytes, entries } = handOff({});
    expect(entries['3D/3dmodel.model']).toContain('transform="1 0 0 0 1 0 0 0 1 100 50 0"');
    expect(readPart('a.3mf', bytes).objects).toEqual(['a<b>&".stl']);
    expect(Object.keys(entries).filter((path) => /Slic3r_PE\.config|project_settings/.test(path))).toEqual([]);
  });

  test('gives both slicers the layers, ending exactly at the top of the part', () => {
    const { entries, profile } = handOff({ layering: 'merged' }, [0.2, 0.5, 0.8, 1.05]);
    expect(profile).toBe('object_id=1|0;0.2;0.2;0.2;0.2;0.3;0.8;0.3;0.8;0.25;1;0.25\n');
    expect(entries['Metadata/layer_heights_profile.txt']).toBe(profile);
    expect(entries['Metadata/layer_config_ranges.xml']).toContain(
      'min_z="0.2" max_z="0.8"><option opt_key="layer_height">0.3<',
    );
  });

  test('divides layers that the nozzle cannot lay, and says so', () => {
    const { prusa, notes } = handOff({}, [0.5, 1], jobOf('paper'));
    expect(prusa).toContain('"layer_height" value="0.25"');
    expect(notes).toContain('were divided');
  });

  test.each([
    ['equal layers', UNIFORM, '0.2'],
    ['a thicker first layer', [0.4, 0.6, 0.8, 1], '0.2'],
    ['a first layer thicker than all the rest', [0.3, 0.4, 0.5], '0.1'],
    ['two thin layers at the top', [0.15, 0.3, 0.45, 0.6, 0.75, 0.875, 1], '0.15'],
  ])('has no layer profile for uniform layering with %s', (_, topsMm, layerMm) => {
    const { entries, prusa } = handOff({}, topsMm);
    expect(Object.keys(entries).filter((path) => path.includes('layer'))).toEqual([]);
    expect(prusa).toContain(`"layer_height" value="${layerMm}"`);
  });

  test("keeps the profile of a contour file's uneven layers", () => {
    expect(handOff({}, [0.2, 0.3, 0.5, 0.6, 0.8, 1]).profile).toContain('0.2;0.1;0.3;0.1;0.3;0.2');
  });

  test.each(['grid', 'gyroid', 'cubic'])('names the %s fill', (fill) => {
    const { prusa, orca, notes } = handOff({ fill });
    expect(prusa).toContain(`"fill_pattern" value="${fill}"`);
    expect(orca).toContain(`"sparse_infill_pattern" value="${fill}"`);
    expect(notes).toContain(`${fill} fill`);
  });

  test("carries seam, elephant foot, support and brim, and leaves what is automatic to the user's presets", () => {
    const input = { seam: 'back', elephantFootMm: 0.15, support: 'bed', brim: 'always', overhangDeg: 60 };
    const { prusa, orca } = handOff({}, UNIFORM, jobOf('default', input));
    const keysOf = (xml) => Object.fromEntries([...xml.matchAll(/key="(\w+)" value="(.*)"/g)].map((m) => m.slice(1)));
    const both = { elefant_foot_compensation: '0.15', brim_type: 'outer_only' };
    expect(keysOf(prusa)).toMatchObject({
      ...both,
      seam_position: 'rear',
      support_material_buildplate_only: '1',
      support_material_threshold: '30',
    });
    expect(keysOf(orca)).toMatchObject({ ...both, seam_position: 'back', support_on_build_plate_only: '1' });
    expect(handOff({}).prusa).not.toMatch(/support|brim/);
  });

  test('gives both slicers the fill', () => {
    const zigzag = handOff({ slope: -30 });
    expect(zigzag.prusa).toMatch(/"fill_angle" value="150"[^]*"fill_pattern" value="rectilinear"/);
    expect(zigzag.orca).toMatch(/"infill_direction" value="150"[^]*"sparse_infill_pattern" value="zig-zag"/);
    const contour = handOff({ fill: 'contour' });
    expect(contour.prusa).toContain('"fill_pattern" value="concentric"');
    expect(contour.orca).toContain('"sparse_infill_pattern" value="concentric"');
  });

  test('says what does not carry over', () => {
    expect(handOff({ layering: 'local' }).notes).toMatch(
      /no exact equivalent[^]*first layer height to 0.2 mm[^]*OrcaSlicer is untested/,
    );
    expect(handOff({}).notes).not.toContain('Local merging');
  });
});

describe('a plate', () => {
  const brick = readPart('brick.stl', binaryStl(box([30, 20, 1], [7, 7, 7])));
  const objects = [
    { part: brick, pose: AS_LOADED, positionMm: [20, 15], layerTopsMm: UNIFORM },
    {
      part: brick,
      pose: { ...AS_LOADED, rz: 90, fill: 'gyroid', layering: 'merged' },
      positionMm: [100, 50],
      layerTopsMm: [0.2, 0.5, 0.8, 1],
    },
  ];

  test.each([
    ['a.stl', () => plateStl(objects)],
    ['a.3mf', () => plate3mf(objects, jobOf()).bytes],
  ])('%s holds each object where it is printed', (name, write) => {
    const { mesh, volumeMm3 } = readPart(name, write());
    const along = (axis) => [...new Set(mesh.positionsMm.filter((_, i) => i % 3 === axis))].sort((a, b) => a - b);
    expect([0, 1, 2].map(along)).toEqual([
      [5, 35, 90, 110],
      [5, 25, 35, 65],
      [0, 1],
    ]);
    expect(volumeMm3).toBeCloseTo(1200);
  });

  test('gives each object its own fill and layers', () => {
    const entries = unzipSync(plate3mf(objects, jobOf()).bytes);
    expect(strFromU8(entries['Metadata/Slic3r_PE_model.config'])).toMatch(
      /id="1"[^]*"rectilinear"[^]*id="2"[^]*"gyroid"/,
    );
    expect(strFromU8(entries['Metadata/Slic3r_PE_layer_heights_profile.txt'])).toMatch(/^object_id=2\|[\d.;]+\n$/);
  });
});
