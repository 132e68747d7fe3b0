import { z } from 'zod';
import { InputError } from '../basics/errors.ts';
import { printable } from '../basics/phrases.ts';
import { FAMILIES } from '../data/material.ts';
import { isRecord, MAX_NAME_LENGTH, PRINTER_VERSION } from '../data/printer-file.ts';
import { OBJECT_LABELS, type Printer } from '../data/printer.ts';
import { calibrationSchema } from './calibration-schema.ts';
import { between, celsius, figuresSchema } from './material-schema.ts';
import { motionSchema } from './motion-schema.ts';
import { DELTA_END, PLAIN_END, PLAIN_START } from './plain-code.ts';
import { describeFaults } from './schema-faults.ts';

const MAX_CODE_LENGTH = 100_000;

const speed = between(1, 5000);
const line = z.string().transform(printable).pipe(z.string().min(1).max(MAX_NAME_LENGTH));
const code = z
  .string()
  .max(MAX_CODE_LENGTH)
  .transform((text) => text.replace(/\r\n?/g, '\n'));
const scalar = z.union([z.number(), z.string(), z.boolean()]);

const coordinate = between(-10_000, 10_000);
const twoPoints = z.tuple([coordinate, coordinate, coordinate, coordinate]);
const box = twoPoints.refine(([minX, minY, maxX, maxY]) => minX < maxX && minY < maxY, {
  error: 'must be the least X and Y, then the greatest',
});
const purgeLine = twoPoints.refine(([fromX, fromY, toX, toY]) => Math.hypot(toX - fromX, toY - fromY) >= 10, {
  error: 'must be at least 10 mm long',
});

const bed = z
  .strictObject({
    x: between(1, 10_000),
    y: between(1, 10_000),
    z: between(1, 10_000),
    shape: z.enum(['rectangle', 'round']).default('rectangle'),
    origin: z.enum(['corner', 'centre', 'center']).optional(),
    excludedMm: z.array(box).max(20).optional(),
  })
  .refine(({ x, y, shape }) => shape !== 'round' || x === y, { path: ['y'], error: 'must equal bed.x on a round bed' })
  .transform(({ origin, ...size }) => ({
    ...size,
    origin:
      (origin ?? (size.shape === 'round' ? 'centre' : 'corner')) === 'corner'
        ? ('corner' as const)
        : ('centre' as const),
  }));

const retraction = z.strictObject({
  lengthMm: between(0, 20).default(0.8),
  speedMmS: between(1, 500).default(35),
  recoverSpeedMmS: between(1, 500).optional(),
  liftMm: between(0, 10).default(0),
  rampLift: z.boolean().default(false),
  wipe: z.boolean().default(true),
  minTravelMm: between(0, 100).default(2),
});

const speeds = z.strictObject({
  outerWall: speed.default(45),
  smallWall: speed.optional(),
  innerWall: speed.default(60),
  infill: speed.default(80),
  solid: speed.default(60),
  top: speed.default(45),
  bridge: speed.default(30),
  gap: speed.default(40),
  support: speed.default(60),
  supportTop: speed.optional(),
  firstLayer: speed.default(25),
  travel: speed.default(150),
});

const accel = between(1, 1e6);
const accels = z
  .strictObject({
    outerWall: accel,
    innerWall: accel,
    infill: accel,
    solid: accel,
    top: accel,
    bridge: accel,
    support: accel,
    firstLayer: accel,
    travel: accel,
  })
  .partial();

const usualSettings = z
  .strictObject({ walls: between(1, 100).int(), skinMm: between(0, 100), infillPercent: between(0, 100) })
  .partial();

const materialChanges = figuresSchema.extend({ auxFanPercent: between(0, 100).optional(), startCode: code.optional() });

const bambu = z.strictObject({
  modelId: z.string().max(MAX_NAME_LENGTH),
  projectSettings: z.string().max(1e6).optional(),
});

const thumbnail = z.strictObject({
  format: z.enum(['png', 'qoi']).default('png'),
  widthPx: between(8, 800).int(),
  heightPx: between(8, 800).int(),
});

const fileSchema = z.strictObject({
  version: z.literal(PRINTER_VERSION).optional(),
  name: line,
  bed,
  motion: motionSchema,
  nozzleMm: between(0.1, 5).default(0.4),
  filamentDiameterMm: between(0.5, 10).default(1.75),
  minLayerMm: between(0.01, 5).optional(),
  maxLayerMm: between(0.01, 5).optional(),
  retraction: retraction.prefault({}),
  speedsMmS: speeds.prefault({}),
  overhangSpeedsMmS: z.tuple([speed, speed, speed, speed]).optional(),
  accelsMmS2: accels.default({}),
  firstLayerWidthMm: between(0.05, 10).optional(),
  elephantFootMm: between(0, 1).default(0.1),
  process: usualSettings.default({}),
  writeLimits: z.boolean().default(false),
  startCode: code.default(PLAIN_START),
  endCode: code.optional(),
  placeholders: z.record(z.string(), z.union([scalar, z.array(scalar)])).default({}),
  purge: z.enum(['front', 'left', 'none']).default('front'),
  purgeLineMm: purgeLine.optional(),
  endRetractionMm: between(0, 45).default(0),
  flowPercent: between(50, 150).default(100),
  advanceCommand: z.enum(['M900', 'M572']).default('M900'),
  objectLabels: z.enum(OBJECT_LABELS).default('none'),
  bambu: bambu.optional(),
  thumbnails: z
    .array(thumbnail)
    .max(8)
    .prefault([
      { widthPx: 32, heightPx: 32 },
      { widthPx: 300, heightPx: 300 },
    ]),
  model: line.optional(),
  maxNozzleC: celsius.optional(),
  maxBedC: celsius.optional(),
  materials: z.partialRecord(z.enum(FAMILIES), materialChanges).default({}),
  preparationSeconds: between(0, 86_400).default(180),
  postProcessingSeconds: between(0, 86_400).default(0),
  calibration: calibrationSchema.optional(),
  notes: z.string().max(2000).optional(),
  sources: z.record(z.string(), z.string().max(300)).optional(),
  unverified: z.array(z.string()).optional(),
});

function checkVersion(json: unknown): void {
  if (!isRecord(json)) throw new InputError('A printer file holds one JSON object, with "name", "bed" and "motion".');
  if (typeof json.version === 'number' && json.version > PRINTER_VERSION) {
    throw new InputError(`It was saved by a newer Tiltwise (format ${json.version}). Update Tiltwise to use it.`);
  }
}

/** Checks a printer file and fills in its defaults. */
export function parsePrinter(json: unknown): Printer {
  checkVersion(json);
  const result = fileSchema.safeParse(json, { reportInput: true });
  if (!result.success) throw new InputError(describeFaults(result.error.issues, fileSchema));
  const { data } = result;
  for (const key of ['version', 'notes', 'sources', 'unverified'] as const) delete data[key];
  const maxLayerMm = data.maxLayerMm ?? Math.round(800 * data.nozzleMm) / 1000;
  const minLayerMm = data.minLayerMm ?? Math.min(maxLayerMm, Math.round(200 * data.nozzleMm) / 1000);
  if (maxLayerMm > data.nozzleMm)
    throw new InputError(`maxLayerMm must be at most nozzleMm (${data.nozzleMm}), not ${maxLayerMm}.`);
  if (minLayerMm > maxLayerMm)
    throw new InputError(`minLayerMm must be at most maxLayerMm (${maxLayerMm}), not ${minLayerMm}.`);
  const endCode = data.endCode ?? (data.motion.kinematics === 'delta' ? DELTA_END : PLAIN_END);
  const { speedsMmS, retraction } = data;
  const { outerWall, smallWall = outerWall, support, supportTop = Math.min(support, 60) } = speedsMmS;
  return {
    ...data,
    minLayerMm,
    maxLayerMm,
    endCode,
    speedsMmS: { ...speedsMmS, smallWall, supportTop },
    overhangSpeedsMmS: data.overhangSpeedsMmS ?? [15, 25, 30, Math.max(30, 0.8 * outerWall)],
    retraction: { ...retraction, recoverSpeedMmS: retraction.recoverSpeedMmS ?? retraction.speedMmS },
    firstLayerWidthMm: data.firstLayerWidthMm ?? Math.round(1250 * data.nozzleMm) / 1000,
  };
}
