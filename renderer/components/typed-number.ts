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

/** Reads what was typed into a field, with a decimal point or comma. */
export function readTypedNumber(text: string, rules: NumberRules): { value?: number; error?: string } {
  const typed = text.trim().replace('−', '-');
  if (typed === '') return rules.optional ? {} : { error: 'Enter a number.' };
  if (/^[1-9]\d{0,2},\d{3}$/.test(typed)) return { error: 'Leave out the comma, or use a point for decimals.' };
  const value = Number(typed.replace(',', '.'));
  if (!/^[-+]?[\d.,]+$/.test(typed) || !Number.isFinite(value)) return { error: 'Enter a number.' };
  if (rules.integer && !Number.isInteger(value)) return { error: 'Enter a whole number.' };
  const inRange = value >= (rules.min ?? -Infinity) && value <= (rules.max ?? Infinity);
  return inRange ? { value } : { error: `Must be ${rangeText(rules)}.` };
}
