// Holds the firmware planners to every reference time: npx tsx bench/check-firmware-times.ts ../shared
import { estimateGcode } from '../core/estimating/estimate-gcode.ts';
import { builtInMaterial } from '../core/profiles/catalogue.ts';
import { errorPercent, referenceCases } from './reference-times.ts';

const LIMITS_PERCENT = { klipper: 0.05, marlin: 0.2 };

const results = referenceCases(process.argv[2] ?? '../shared').map((reference) => {
  const { seconds } = estimateGcode(reference.text(), { printer: reference.printer, material: builtInMaterial() });
  return { ...reference, error: Math.abs(errorPercent(seconds, reference.seconds)) };
});

for (const [firmware, limit] of Object.entries(LIMITS_PERCENT)) {
  const cases = results.filter(({ printer }) => printer.motion.firmware === firmware).sort((a, b) => b.error - a.error);
  const failures = cases.filter(({ error }) => !(error <= limit));
  console.log(
    `${firmware}: ${cases.length} cases, worst ${cases[0].error.toFixed(4)} % (${cases[0].name}), limit ${limit} %`,
  );
  for (const { name, printerName, error } of failures)
    console.error(`FAILED ${name} on ${printerName}: ${error.toFixed(4)} %`);
  if (failures.length > 0) process.exitCode = 1;
}
