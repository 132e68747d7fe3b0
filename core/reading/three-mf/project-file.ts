// Our own project: a plain 3MF with one object for each part, and one more entry that holds the rest.
import { z } from 'zod';
import { InputError } from '../../basics/errors.ts';
import { checkBytes, LIMITS } from '../../basics/limits.ts';
import { printable } from '../../basics/phrases.ts';
import { PRESETS } from '../../data/job.ts';
import type { Mesh } from '../../data/part.ts';
import type { Project } from '../../data/plate.ts';
import { SCALE_PERCENT } from '../../data/reshape.ts';
import { SETTING_CHOICES, SETTING_LIMITS } from '../../data/setting-limits.ts';
import { FILLS, LAYERINGS, OBJECTIVES } from '../../data/variant.ts';
import { decodeText } from '../../decoding/decode.ts';
import type { Zip } from '../../decoding/zip.ts';
import { describeFaults } from '../../profiles/schema-faults.ts';
import { sizeOf } from '../measure.ts';
import { link, openEdges } from '../repair/edges.ts';
import { parseModel, type Model } from './model.ts';
import { PROJECT_PATH } from './project-path.ts';
import { MODEL_PATH } from './read-3mf.ts';

export const PROJECT_VERSION = 1;
const MOST_BYTES = 64 * 2 ** 20;

const text = z.string().transform(printable);
const lengthMm = z.number().min(-LIMITS.coordinateMm).max(LIMITS.coordinateMm);
const vector = z.tuple([lengthMm, lengthMm, lengthMm]);

const partSchema = z.object({
  name: text,
  volumeMm3: z.number().positive(),
  warnings: z.array(text),
  fineFacesMm: z.array(vector).optional(),
  layerTopsMm: z
    .array(lengthMm)
    .min(1)
    .max(LIMITS.layers)
    .refine((topsMm) => topsMm.every((topMm, i) => topMm > (topsMm[i - 1] ?? 0)), 'must rise from zero')
    .optional(),
});

const objectSchema = z.object({
  part: z.int().min(0),
  name: text,
  scalePercent: z.number().min(SCALE_PERCENT.min).max(SCALE_PERCENT.max),
  mirrored: z.boolean(),
  pose: z.object({ rx: z.number(), ry: z.number(), rz: z.number() }),
  poseLocked: z.boolean(),
  build: z.object({ fill: z.enum(FILLS), slope: z.number(), layering: z.enum(LAYERINGS) }).optional(),
  positionMm: z.tuple([lengthMm, lengthMm]).optional(),
  placedByHand: z.boolean(),
  plate: z.int().min(1).max(LIMITS.instances),
  fineFacesMm: z.array(vector).optional(),
  faceClearMm: vector.optional(),
  faceDown: vector.optional(),
  load: vector.optional(),
});

// Only the shape of a setting is checked. An impossible value is the user's to correct, and no reason to refuse the rest.
const settingShapes = [
  ...Object.keys(SETTING_LIMITS).map((key) => [key, z.number().optional()] as const),
  ...Object.entries(SETTING_CHOICES).map(([key, choices]) => [key, z.enum(choices).optional()] as const),
];

const searchSchema = z.object({
  exhaustive: z.boolean(),
  everyPose: z.boolean(),
  allowWorse: z.boolean(),
  rankBy: z.enum(OBJECTIVES),
  caps: z.partialRecord(z.enum(OBJECTIVES), z.number().optional()),
  fill: z.enum(FILLS),
});

/** All of a project but its meshes. Parsing drops whatever else the value holds. */
export const projectSchema = z.object({
  printerId: text,
  materialId: text,
  preset: z.enum(PRESETS),
  settings: z.object(Object.fromEntries(settingShapes)),
  search: searchSchema.partial(),
  parts: z.array(partSchema).max(LIMITS.plateObjects),
  objects: z.array(objectSchema).max(LIMITS.plateObjects),
});

function damaged(cause: string): InputError {
  return new InputError(`The project is damaged: ${cause}`);
}

/** Refuses a project that is damaged, or from a newer version. */
export function readProjectEntry(zip: Zip): z.infer<typeof projectSchema> {
  const bytes = zip.read(PROJECT_PATH) ?? new Uint8Array();
  checkBytes(bytes.length, MOST_BYTES, PROJECT_PATH);
  let json: { version?: unknown } | null;
  try {
    json = JSON.parse(decodeText(bytes)) as typeof json;
  } catch {
    throw damaged(`${PROJECT_PATH} is not JSON.`);
  }
  if (typeof json?.version === 'number' && json.version > PROJECT_VERSION) {
    throw new InputError(
      `It was saved by a newer version of Tiltwise (project version ${json.version}; this one reads up to ` +
        `${PROJECT_VERSION}). Update Tiltwise to open it.`,
    );
  }
  if (json?.version !== PROJECT_VERSION) throw damaged('it states no known version.');
  const { data, error } = projectSchema.safeParse(json, { reportInput: true });
  if (error) throw damaged(describeFaults(error.issues, projectSchema));
  const stray = data.objects.findIndex(({ part }) => part >= data.parts.length);
  if (stray >= 0) throw damaged(`object ${stray + 1} is of a part that it does not hold.`);
  return data;
}

/** It was repaired before it was saved, and is taken exactly as it is. */
function meshOf(model: Model | undefined, id: number): Mesh {
  const object = model?.objects.get(String(id));
  if (!object?.triangles.length) throw damaged(`part ${id} has no mesh.`);
  const mesh = { positionsMm: object.positions.view().slice(), triangles: object.triangles.view().slice() };
  if (openEdges(link(mesh)).length > 0) throw damaged(`the mesh of part ${id} is not closed.`);
  return mesh;
}

export function readProject(zip: Zip): Project {
  const stored = readProjectEntry(zip);
  const bytes = zip.read(MODEL_PATH);
  const model = bytes && parseModel(MODEL_PATH, bytes);
  const parts = stored.parts.map((part, i) => {
    const mesh = meshOf(model, i + 1);
    return { ...part, mesh, sizeMm: sizeOf(mesh.positionsMm) };
  });
  return { ...stored, parts };
}
