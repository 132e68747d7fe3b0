// The printers and materials that ship with Tiltwise. Only the one asked for is parsed.
import abs from '../../resources/materials/abs.json';
import asa from '../../resources/materials/asa.json';
import petg from '../../resources/materials/petg.json';
import pla from '../../resources/materials/pla.json';
import tpu from '../../resources/materials/tpu.json';
import k1 from '../../resources/printers/creality-k1.json';
import neptune4 from '../../resources/printers/elegoo-neptune-4.json';
import ender3V3Ke from '../../resources/printers/ender-3-v3-ke.json';
import ender3 from '../../resources/printers/ender-3.json';
import genericKlipper from '../../resources/printers/generic-klipper.json';
import genericMarlin from '../../resources/printers/generic-marlin.json';
import coreOne from '../../resources/printers/prusa-core-one.json';
import mini from '../../resources/printers/prusa-mini.json';
import mk3s from '../../resources/printers/prusa-mk3s.json';
import mk4 from '../../resources/printers/prusa-mk4.json';
import mk4s from '../../resources/printers/prusa-mk4s.json';
import sv06 from '../../resources/printers/sovol-sv06.json';
import voron from '../../resources/printers/voron-2.4-300.json';
import { InputError } from '../basics/errors.ts';
import { quoted } from '../basics/phrases.ts';
import type { Material } from '../data/material.ts';
import type { PrinterFile } from '../data/printer-file.ts';
import type { Printer } from '../data/printer.ts';
import { folded, nearest } from './nearest.ts';
import { parsePrinter } from './printer-schema.ts';

export const DEFAULT_PRINTER = 'generic-marlin';
export const DEFAULT_MATERIAL = 'pla';

const PRINTERS: Record<string, PrinterFile & { name: string }> = {
  'generic-marlin': genericMarlin,
  'generic-klipper': genericKlipper,
  'creality-k1': k1,
  'ender-3': ender3,
  'ender-3-v3-ke': ender3V3Ke,
  'elegoo-neptune-4': neptune4,
  'prusa-core-one': coreOne,
  'prusa-mini': mini,
  'prusa-mk3s': mk3s,
  'prusa-mk4': mk4,
  'prusa-mk4s': mk4s,
  'sovol-sv06': sv06,
  'voron-2.4-300': voron,
};
const MATERIALS: Record<string, Material> = { pla, petg, abs, asa, tpu };

export const PRINTER_IDS = Object.keys(PRINTERS);
export const MATERIAL_IDS = Object.keys(MATERIALS);

/** By id or by name, whatever the case and punctuation. */
export function findBuiltInId(name: string): string | undefined {
  return PRINTER_IDS.find((id) => [id, PRINTERS[id].name].some((known) => folded(known) === folded(name)));
}

/** For the user's version of a printer, so that no list shows it under a built-in one's name. */
export function copyName(name: string): string {
  return findBuiltInId(name) ? `My ${name}` : name;
}

export function unknownPrinter(name: string, ids: string[]): InputError {
  const meant = nearest(name, ids);
  const advice = meant ? `Did you mean "${meant}"?` : 'Give a name from "tiltwise printers", or a .json file.';
  return new InputError(`There is no printer called ${quoted(name)}. ${advice}`);
}

export function builtInFile(name: string): PrinterFile {
  const id = findBuiltInId(name);
  if (!id) throw unknownPrinter(name, PRINTER_IDS);
  return PRINTERS[id];
}

export function builtInPrinter(name = DEFAULT_PRINTER): Printer {
  return parsePrinter(builtInFile(name));
}

export function builtInMaterial(name = DEFAULT_MATERIAL): Material {
  const id = MATERIAL_IDS.find((known) => known === folded(name));
  if (!id) throw new InputError(`--material must be one of ${MATERIAL_IDS.join(', ')}, not ${quoted(name)}.`);
  return { ...MATERIALS[id] };
}
