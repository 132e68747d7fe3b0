export interface NumberRules {
  min?: number;
  max?: number;
  integer?: boolean;
  unit?: string;
  /** Whether the field may be left empty. */
  optional?: boolean;
}

function rangeText({ min, max, unit }: NumberRules): string {
  const suffix = unit ? ` ${unit}` : '';
  if (max === undefined) return `at least ${min}${suffix}`;
  return min === undefined ? `at most ${max}${suffix}` : `from ${min} to ${max}${suffix}`;
}

/** A unit as a keyboard can type it: mm³ is also mm3 and mm^3. */
function plain(unit: string): string {
  const bare = unit.normalize('NFKC').toLowerCase().replace(/[\s^]/g, '');
  return bare
    .replace(/^(o$|deg(rees?)?)/, '°')
    .replace(/sec(ond)?s?/, 's')
    .replace(/min(ute)?s?/, 'min');
}

/** Reads what was typed into a field, with a decimal point or comma, and with or without the field's own unit. */
export function readTypedNumber(text: string, rules: NumberRules): { value?: number; error?: string } {
  const [, typed, suffix] = /^([-+]?[\d.,]*)\s*(.*)$/s.exec(text.trim().replace('−', '-'))!;
  if (typed === '') return rules.optional && suffix === '' ? {} : { error: 'Enter a number.' };
  if (suffix !== '' && (!rules.unit || plain(suffix) !== plain(rules.unit))) {
    return { error: rules.unit ? `Enter a number, in ${rules.unit}.` : 'Enter a number.' };
  }
  if (/^[1-9]\d{0,2},\d{3}$/.test(typed)) return { error: 'Leave out the comma, or use a point for decimals.' };
  const value = Number(typed.replace(',', '.'));
  if (!Number.isFinite(value)) return { error: 'Enter a number.' };
  if (rules.integer && !Number.isInteger(value)) return { error: 'Enter a whole number.' };
  const inRange = value >= (rules.min ?? -Infinity) && value <= (rules.max ?? Infinity);
  return inRange ? { value } : { error: `Must be ${rangeText(rules)}.` };
}
