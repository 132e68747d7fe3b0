// A PrusaSlicer profile's own start and end code.
import type { PlaceholderValue } from '../data/printer.ts';
import { trialPlaceholders } from '../gcode-writing/sequences.ts';
import { surveyCode } from '../gcode-writing/survey.ts';
import { trialJob } from '../jobs/trial-job.ts';
import { builtInPrinter } from '../profiles/catalogue.ts';
import { sourceOf, type Draft } from './draft.ts';
import { unescaped, type IniValues } from './prusa-ini.ts';

function placeholderValue(text: string): PlaceholderValue {
  const items = text.split(',');
  if (!items.every((item) => /^-?(\d+\.?\d*|\.\d+)$/.test(item))) return unescaped(text);
  return items.length === 1 ? Number(text) : items.map(Number);
}

/** Keeps the settings that the code refers to and that Tiltwise does not fill itself. */
function keepPlaceholders(draft: Draft, values: IniValues, code: string): void {
  const job = trialJob(builtInPrinter());
  const words = (code.match(/\{[^{}]*\}|\[[^[\]]*\]/g) ?? []).join(' ').match(/[a-z]\w*/gi) ?? [];
  for (const name of new Set(words.flatMap((word) => [word, word.replace(/_\d$/, '')]))) {
    const entry = values.get(name);
    if (entry && trialPlaceholders(job)(name) === undefined)
      draft.set(`placeholders.${name}`, placeholderValue(entry.value), sourceOf(entry));
  }
}

export function importPrusaCode(draft: Draft, values: IniValues): void {
  const [start, end] = [values.get('start_gcode'), values.get('end_gcode')];
  const [startCode, endCode] = [start, end].map((entry) => unescaped(entry?.value ?? '').trim());
  if (start && startCode) {
    // A placeholder for the amount counts as an amount.
    const { extrudes: purges, callsMacro } = surveyCode(
      startCode.replace(/E\{[^{}]*\}/g, 'E1').replace(/\{[^{}]*\}/g, ''),
    );
    if (callsMacro && draft.get('motion.firmware') === 'marlin') {
      draft.warnings.push(
        'The profile says Marlin, but its start code calls a macro. If the printer runs Klipper, import its printer.cfg too.',
      );
    }
    // The purge must not depend on the mode that the last print left behind.
    const mode = values.get('use_relative_e_distances')?.value === '1' ? 'M83\n' : 'M82\nG92 E0\n';
    draft.set('startCode', (purges && !/\bM8[23]\b/.test(startCode) ? mode : '') + startCode, sourceOf(start));
    draft.set('purge', purges ? 'none' : undefined, 'The start code purges');
  }
  if (end && endCode) draft.set('endCode', endCode, sourceOf(end));
  keepPlaceholders(draft, values, `${startCode}\n${endCode}`);
}
