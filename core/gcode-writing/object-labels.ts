// Marks each object's moves, so that a printer or its host can leave a failed object out.
import type { Printer } from '../data/printer.ts';
import { UM_PER_MM, type Region } from '../geometry/region.ts';
import { convexHull } from '../geometry/hull.ts';
import { simplifyLoop } from '../geometry/simplify.ts';
import { commentText, decimal } from './words.ts';

export interface Labelled {
  name: string;
  /** In machine coordinates. */
  outline: Region;
}

/** Whole lines. */
export interface ObjectLabels {
  /** Before the start code, where a macro may probe only under the objects. */
  definitions: string;
  starts: string[];
  ends: string[];
}

const NAME_LENGTH = 24;
const POLYGON_TOLERANCE_UM = 200;

/** One word that no firmware reads as anything else, and that no other object has in any case. */
export function labelOf(name: string, object: number): string {
  const stem = commentText(name.replace(/\.\w{3,4}$/, '')).replace(/[\W_]+/g, '_');
  return `${stem.slice(0, NAME_LENGTH).replace(/^_|_$/g, '') || 'object'}_${object + 1}`;
}

function klipperDefinition(label: string, outline: Region): string {
  const hull = Int32Array.from(convexHull(outline.flatMap((loop) => [...loop])));
  const simple = simplifyLoop(hull, POLYGON_TOLERANCE_UM);
  const cornersUm = [...(simple.length >= 6 ? simple : hull)];
  const [xs, ys] = [0, 1].map((axis) => cornersUm.filter((_, i) => i % 2 === axis).map((um) => um / UM_PER_MM));
  const centre = [xs, ys].map((values) => decimal((Math.min(...values) + Math.max(...values)) / 2));
  const polygon = xs.map((x, i) => `[${decimal(x)},${decimal(ys[i])}]`);
  return `EXCLUDE_OBJECT_DEFINE NAME=${label} CENTER=${centre.join()} POLYGON=[${polygon.join()}]\n`;
}

/** Marlin itself would take a name's letters for parameters, and cancel an object with a C in it. */
function m486Definition({ motion, model }: Printer, label: string, object: number): string {
  if (motion.firmware === 'reprap') return `M486 S${object} A"${label}"\nM486 S-1\n`;
  return model ? `M486 S${object}\nM486 A${label}\nM486 S-1\n` : '';
}

/** Every printer gets PrusaSlicer's comments, which OctoPrint's plugin reads. */
export function objectLabels(objects: Labelled[], printer: Printer): ObjectLabels {
  const labels = objects.map(({ name }, object) => labelOf(name, object));
  const each = (commands: Record<'EXCLUDE_OBJECT' | 'M486', (label: string, object: number) => string>): string[] =>
    labels.map((label, object) =>
      printer.objectLabels === 'none' ? '' : commands[printer.objectLabels](label, object),
    );
  const definitions = each({
    EXCLUDE_OBJECT: (label, object) => klipperDefinition(label, objects[object].outline),
    M486: (label, object) => m486Definition(printer, label, object),
  }).join('');
  const starts = each({
    EXCLUDE_OBJECT: (label) => `EXCLUDE_OBJECT_START NAME=${label}\n`,
    M486: (_, object) => `M486 S${object}\n`,
  });
  const ends = each({ EXCLUDE_OBJECT: (label) => `EXCLUDE_OBJECT_END NAME=${label}\n`, M486: () => 'M486 S-1\n' });
  return {
    definitions: printer.objectLabels === 'M486' && !definitions ? `M486 T${labels.length}\n` : definitions,
    starts: labels.map((label, object) => `; printing object ${label}\n${starts[object]}`),
    ends: labels.map((label, object) => `${ends[object]}; stop printing object ${label}\n`),
  };
}
