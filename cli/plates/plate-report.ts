// Plates as text for a terminal, and as JSON.
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import { counted } from '../../core/basics/phrases.ts';
import { sum } from '../../core/basics/statistics.ts';
import { clockSeconds, type ClockCorrection } from '../../core/data/clock-time.ts';
import type { Job } from '../../core/data/job.ts';
import type { Plate, PlatedObject, PlateResult, PlateTotals } from '../../core/data/plate-result.ts';
import { AS_LOADED, specKey } from '../../core/data/variant.ts';
import { describePlateSaving, objectWarnings, plateSavingOf } from '../../core/reports/format-plate.ts';
import { describeFill } from '../../core/reports/format-variant.ts';
import { withClock } from '../job.ts';
import { formatTable } from '../output.ts';
import { allowance, byTheClock, describeCost, describeOrientation, describeSetting } from '../report.ts';

/** Copies that print alike share a row, which gives the figures of one. */
function objectTable(objects: PlatedObject[]): string {
  const keys = objects.map(
    (object) => `${specKey(object)} ${object.volumetricErrorMm3} ${object.grams} ${object.name}`,
  );
  const rows = [...new Set(keys)].map((key) => {
    const copies = objects.filter((_, i) => keys[i] === key);
    const [first] = copies;
    return [
      String(copies.length),
      first.name,
      describeOrientation(first),
      describeFill(first),
      first.layering,
      formatNumber(first.layers),
      formatDuration(sum(copies.map(({ seconds }) => seconds)) / copies.length),
      formatNumber(first.grams, 1),
      formatNumber(first.cost, 2),
      first.supportMm3 > 0 ? `${formatNumber(first.supportGrams, 1)} g` : 'none',
    ];
  });
  const header = [
    'copies',
    'object',
    'orientation',
    'infill',
    'layering',
    'layers',
    'time each',
    'grams',
    'cost',
    'support',
  ];
  return formatTable([header, ...rows], 'rllllrrrrr');
}

export function plateReport(result: PlateResult, job: Job, correction: ClockCorrection | undefined): string {
  const { objects, plates, total } = result;
  const block = (plate: Plate): string => {
    const verdict = plate.printable ? describeCost(plate) + byTheClock(plate, correction) : 'would not print';
    return `Plate ${plate.plate}: ${verdict}\n${objectTable(plate.objects.map((i) => objects[i]))}`;
  };
  const lines = [
    total.printable && `In all: ${describeCost(total)}.`,
    describePlateSaving(result),
    ...objectWarnings(result),
    allowance(job, plates.length > 1 ? ' on each plate' : ''),
  ];
  const heading = `${counted(objects.length, 'object')} on ${counted(plates.length, 'plate')} ${describeSetting(job)}`;
  return [heading, ...plates.map(block), lines.filter(Boolean).join('\n')].join('\n\n');
}

/** Each plate is heated and homed for itself. */
function totalsJson(totals: PlateTotals, correction: ClockCorrection | undefined): object {
  const { plates, ...figures } = totals;
  const byClock = correction && Number((plates * clockSeconds(totals.seconds / plates, correction)).toFixed(2));
  return { ...figures, clockSeconds: byClock, plateCount: plates };
}

/** With the keys of a part's, for scripts. The pose, fill and layering there are the first object's. */
export function plateJson(
  result: PlateResult,
  files: Map<number, string[]>,
  correction: ClockCorrection | undefined,
): object {
  const { objects, plates, clashes, total, asLoaded } = result;
  const [{ rx, ry, rz, fill, slope, layering }] = objects;
  const worse = [...new Set(objects.flatMap(({ name, worse = [] }) => worse.map((text) => `${name}: ${text}`)))];
  const whole = { rx, ry, rz, fill, slope, layering, ...totalsJson(total, correction) };
  const details = {
    plates: plates.map((plate) => ({ ...withClock(plate, correction), files: files.get(plate.plate) ?? [] })),
    objects: objects.map((object) => ({ ...object, outlineMm: undefined })),
    clashes,
  };
  if (!asLoaded) return { ...whole, ...details };
  return {
    variants: [{ ...whole, warnings: objectWarnings(result), ...(worse.length > 0 && { worse }) }],
    asLoaded: { ...AS_LOADED, ...totalsJson(asLoaded, correction) },
    saving: plateSavingOf(result),
    ...details,
  };
}
