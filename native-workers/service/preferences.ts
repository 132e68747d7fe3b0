import { join } from 'node:path';
import { z } from 'zod';
import { PRESETS } from '../../core/data/job.ts';
import { SETTING_CHOICES, SETTING_LIMITS } from '../../core/data/setting-limits.ts';
import { FILLS, OBJECTIVES } from '../../core/data/variant.ts';
import { DEFAULT_MATERIAL, DEFAULT_PRINTER } from '../../core/profiles/catalogue.ts';
import type { Preferences } from '../bridge/bridge.ts';
import { StoredFile } from '../storage/stored-file.ts';

// Only the shape is checked here. An impossible value is the user's to correct, and no reason to set the file aside.
const settingsSchema = z.object({
  ...Object.fromEntries(Object.keys(SETTING_LIMITS).map((key) => [key, z.number().optional()])),
  ...Object.fromEntries(Object.entries(SETTING_CHOICES).map(([key, choices]) => [key, z.enum(choices).optional()])),
});

/** Every key has a default, so a key added later needs no new version. */
export const preferencesSchema: z.ZodType<Preferences> = z.object({
  printerId: z.string().default(DEFAULT_PRINTER),
  materialId: z.string().default(DEFAULT_MATERIAL),
  preset: z.enum(PRESETS).default('default'),
  settings: settingsSchema.default({}),
  exhaustive: z.boolean().default(false),
  everyPose: z.boolean().default(true),
  rankBy: z.enum(OBJECTIVES).default('time'),
  caps: z.partialRecord(z.enum(OBJECTIVES), z.number().optional()).default({}),
  allowWorse: z.boolean().default(false),
  fill: z.enum(FILLS).optional(),
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  view: z.record(z.string(), z.union([z.string(), z.boolean()])).default({}),
});

export function preferencesFile(folder: string): StoredFile<Preferences> {
  return new StoredFile(join(folder, 'settings.json'), 1, preferencesSchema);
}
