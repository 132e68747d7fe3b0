// The .gcode.3mf that Bambu Lab's printers and programs take: one plate, with its G-code and no mesh.
import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { strToU8, zipSync } from 'fflate';
import { version } from '../../package.json';
import type { Job } from '../data/job.ts';
import { familyOf } from '../data/material.ts';
import type { Footprint } from '../data/moves.ts';
import type { Part } from '../data/part.ts';
import type { Pose } from '../data/pose.ts';
import { isRecord } from '../data/printer-file.ts';
import type { Variant } from '../data/variant.ts';
import { thumbnailBytes } from './thumbnails.ts';
import { commentText, decimal } from './words.ts';

export interface SlicedPlate {
  gcode: Uint8Array;
  variant: Pose & Pick<Variant, 'seconds' | 'filamentMm' | 'grams' | 'supportMm3'>;
  footprint: Footprint;
}

const XML = '<?xml version="1.0" encoding="UTF-8"?>';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const BAMBU = 'http://schemas.bambulab.com/package/2021';
const [MODEL, GCODE, PICTURE, SMALL_PICTURE, BOXES] = [
  '3D/3dmodel.model',
  ...['.gcode', '.png', '_small.png', '.json'].map((ending) => `Metadata/plate_1${ending}`),
];
const CONTENT_TYPES = {
  rels: 'application/vnd.openxmlformats-package.relationships+xml',
  model: 'application/vnd.ms-package.3dmanufacturing-3dmodel+xml',
  png: 'image/png',
  gcode: 'text/x.gcode',
};
/** Bambu's ids for generic filaments, by which the printer suggests a slot. */
const TRAYS = { PLA: 'GFL99', PETG: 'GFG99', ABS: 'GFB99', ASA: 'GFB98', TPU: 'GFU99' };
const PLATES: Record<string, string> = {
  'Cool Plate': 'cool_plate',
  'Engineering Plate': 'eng_plate',
  'High Temp Plate': 'hot_plate',
  'Textured Cool Plate': 'textured_cool_plate',
  'Supertack Plate': 'supertack_plate',
};
const COLOUR = '#FFFFFF';
const OBJECT_ID = 1;

type Attributes = Record<string, string | number | boolean>;

function element(name: string, attributes: Attributes): string {
  const escaped = (value: Attributes[string]): string =>
    String(value).replace(/[&<>"\p{Cc}]/gu, (mark) => (mark < ' ' ? ' ' : `&#${mark.charCodeAt(0)};`));
  return `<${name}${Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${escaped(value)}"`)
    .join('')}/>`;
}

const pairs = (name: string, values: Attributes): string[] =>
  Object.entries(values).map(([key, value]) => element(name, { key, value }));
const xml = (...lines: string[]): string => `${[XML, ...lines].join('\n')}\n`;

function relationships(...targets: [path: string, type: string][]): string {
  const lines = targets.map(([path, Type], i) =>
    element('Relationship', { Target: `/${path}`, Id: `rel-${i + 1}`, Type }),
  );
  return xml(`<Relationships xmlns="${PACKAGE}/relationships">`, ...lines, '</Relationships>');
}

function sliceInfo(
  part: Pick<Part, 'name' | 'mesh'>,
  { printer, material }: Job,
  variant: SlicedPlate['variant'],
): string {
  const grams = variant.grams.toFixed(2);
  const plate = {
    index: 1,
    printer_model_id: printer.bambu?.modelId ?? '',
    nozzle_diameters: decimal(printer.nozzleMm),
    timelapse_type: 0,
    prediction: Math.round(variant.seconds + printer.preparationSeconds),
    weight: grams,
    outside: false,
    support_used: variant.supportMm3 > 0,
    label_object_enabled: false,
    filament_maps: 1,
  };
  const filament = {
    id: 1,
    tray_info_idx: TRAYS[familyOf(material.type) ?? 'PLA'],
    type: material.type,
    color: COLOUR,
    used_m: (variant.filamentMm / 1000).toFixed(2),
    used_g: grams,
  };
  return xml(
    '<config>',
    '<header>',
    ...pairs('header_item', { 'X-BBL-Client-Type': 'slicer', 'X-BBL-Client-Version': '' }),
    '</header>',
    '<plate>',
    ...pairs('metadata', plate),
    element('object', { identify_id: OBJECT_ID, name: commentText(part.name), skipped: false }),
    element('filament', familyOf(material.type) ? filament : { ...filament, tray_info_idx: '' }),
    '</plate>',
    '</config>',
  );
}

/** The settings that the printer was imported with, but for this print's filament in the first slot. */
function projectSettings({ printer, material, settings }: Job): Record<string, unknown> {
  let project: unknown;
  try {
    project = JSON.parse(printer.bambu?.projectSettings ?? '{}');
  } catch {
    // Edited by hand. The printer itself does not read this entry.
  }
  const values = isRecord(project) ? project : {};
  const plate = `${PLATES[String(values.curr_bed_type)] ?? 'textured_plate'}_temp`;
  const filament = {
    filament_type: material.type,
    filament_settings_id: material.name,
    filament_colour: COLOUR,
    nozzle_temperature: material.nozzleC,
    nozzle_temperature_initial_layer: material.firstLayerNozzleC,
    [plate]: material.bedC,
    [`${plate}_initial_layer`]: material.firstLayerBedC,
  };
  for (const [key, value] of Object.entries(filament))
    values[key] = [String(value), ...(Array.isArray(values[key]) ? (values[key].slice(1) as unknown[]) : [])];
  return { ...values, layer_height: decimal(settings.layerMm), wall_loops: String(settings.walls) };
}

function plateBoxes(
  part: Pick<Part, 'name' | 'mesh'>,
  { printer, settings }: Job,
  { minXMm, minYMm, maxXMm, maxYMm }: Footprint,
  plate: unknown,
): object {
  const bbox = [minXMm, minYMm, maxXMm, maxYMm];
  const area = (maxXMm - minXMm) * (maxYMm - minYMm);
  return {
    bbox_all: bbox,
    bbox_objects: [{ area, bbox, id: OBJECT_ID, layer_height: settings.layerMm, name: commentText(part.name) }],
    bed_type: PLATES[String(plate)] ?? 'textured_plate',
    filament_colors: [COLOUR],
    filament_ids: [0],
    first_extruder: 0,
    is_seq_print: false,
    nozzle_diameter: printer.nozzleMm,
    version: 2,
  };
}

export function bambuPackage(
  part: Pick<Part, 'name' | 'mesh'>,
  job: Job,
  { gcode, variant, footprint }: SlicedPlate,
): Uint8Array {
  const project = projectSettings(job);
  const types = Object.entries(CONTENT_TYPES).map(([Extension, ContentType]) =>
    element('Default', { Extension, ContentType }),
  );
  const plate = {
    plater_id: 1,
    plater_name: '',
    locked: false,
    filament_maps: 1,
    gcode_file: GCODE,
    thumbnail_file: PICTURE,
    pattern_bbox_file: BOXES,
  };
  const texts = {
    '[Content_Types].xml': xml(`<Types xmlns="${PACKAGE}/content-types">`, ...types, '</Types>'),
    '_rels/.rels': relationships(
      [MODEL, 'http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel'],
      [PICTURE, `${PACKAGE}/relationships/metadata/thumbnail`],
      [PICTURE, `${BAMBU}/cover-thumbnail-middle`],
      [SMALL_PICTURE, `${BAMBU}/cover-thumbnail-small`],
    ),
    [MODEL]: xml(
      `<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02" xmlns:BambuStudio="${BAMBU}">`,
      `<metadata name="Application">Tiltwise-${version}</metadata>`,
      '<metadata name="BambuStudio:3mfVersion">1</metadata>',
      '<resources/>',
      '<build/>',
      '</model>',
    ),
    [`${GCODE}.md5`]: bytesToHex(md5(gcode)).toUpperCase(),
    [BOXES]: JSON.stringify(plateBoxes(part, job, footprint, project.curr_bed_type)),
    'Metadata/project_settings.config': JSON.stringify(project, null, 4),
    'Metadata/model_settings.config': xml('<config>', '<plate>', ...pairs('metadata', plate), '</plate>', '</config>'),
    'Metadata/_rels/model_settings.config.rels': relationships([GCODE, `${BAMBU}/gcode`]),
    'Metadata/slice_info.config': sliceInfo(part, job, variant),
  };
  const picture = (sizePx: number): Uint8Array =>
    thumbnailBytes(part.mesh, variant, { format: 'png', widthPx: sizePx, heightPx: sizePx });
  const entries = Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, strToU8(text)]));
  return zipSync({ ...entries, [PICTURE]: picture(512), [SMALL_PICTURE]: picture(128), [GCODE]: gcode }, { level: 3 });
}
