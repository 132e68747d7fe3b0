import { z } from 'zod';
import { printable, quoted } from '../basics/phrases.ts';
import { isRecord, valueAt } from '../data/printer-file.ts';
import { nearest } from './nearest.ts';

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list',
};

/** The keys that a JSON schema allows at a path, in any branch of a union. */
function keysAt(node: unknown, path: PropertyKey[]): string[] {
  if (!isRecord(node)) return [];
  const branches = node.anyOf ?? node.oneOf;
  if (Array.isArray(branches)) return branches.flatMap((branch) => keysAt(branch, path));
  const properties = isRecord(node.properties) ? node.properties : {};
  if (path.length === 0) return Object.keys(properties);
  return keysAt(properties[String(path[0])] ?? node.items ?? node.additionalProperties, path.slice(1));
}

function unknownKey(key: string, path: PropertyKey[], schema: z.ZodType): string {
  const known = keysAt(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }), path);
  const where = path.length > 0 ? ` in ${printable(path.join('.'))}` : '';
  if (known.includes(key)) return `${quoted(key)}${where} belongs to another firmware.`;
  const meant = nearest(key, known);
  return `${quoted(key)} is not a known key${where}.${meant ? ` Did you mean "${meant}"?` : ''}`;
}

function shown(input: unknown): string {
  if (typeof input === 'string') return quoted(input);
  return Array.isArray(input) ? 'a list' : isRecord(input) ? 'an object' : String(input);
}

function complaint(issue: Issue): string {
  const found = `not ${shown(issue.input)}`;
  if (issue.input === undefined && issue.code !== 'custom') return 'is missing';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? 'an object'}, ${found}`;
    case 'too_small':
      if (issue.origin !== 'number') return 'must not be empty';
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}, ${found}`;
    case 'too_big':
      if (issue.origin !== 'number') return `is too long (the limit is ${issue.maximum})`;
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}, ${found}`;
    case 'invalid_value':
      if (!issue.message.startsWith('Invalid')) return `is not valid: ${issue.message}`;
      return `must be ${issue.values.map(shown).join(' or ')}, ${found}`;
    case 'invalid_union': {
      if (!('options' in issue && issue.options && issue.discriminator))
        return `must be a number, text or a list of those, ${found}`;
      const chosen = valueAt(issue.input, issue.discriminator);
      return chosen === undefined
        ? 'is missing'
        : `must be ${issue.options.map(shown).join(' or ')}, not ${shown(chosen)}`;
    }
    default:
      return /^(must|needs|takes|is) /.test(issue.message) ? issue.message : `is not valid: ${issue.message}`;
  }
}

/** One sentence, which begins with the dotted key if a value is at fault. A misspelt key goes first, as it explains a missing one. */
export function describeFaults(issues: Issue[], schema: z.ZodType): string {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  if (issue.code === 'unrecognized_keys') return unknownKey(issue.keys[0], issue.path, schema);
  return `${printable(issue.path.join('.'))} ${complaint(issue)}.`;
}
