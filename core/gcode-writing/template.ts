import { InputError } from '../basics/errors.ts';
import { lookUp, parseExpression, type Placeholders, type Scalar } from './expression.ts';
import { decimal } from './words.ts';

/** `{expression}`, `[name]`, `[name[index]]`, or a brace that belongs to neither. */
const PLACEHOLDER = /\{((?:"[^"\n]*"|[^{}"])*)\}|\[\s*([A-Za-z_]\w*(?:\[\w+\])?)\s*\]|[{}]/g;

/** Texts and patterns are matched only to be passed over. */
const SEPARATOR = /"(?:[^"\\]|\\.)*"|[=!]~\s*\/(?:[^/\\]|\\.)*\/|;|\b(?:if|then|elsif|else|endif)\b/g;
const ASSIGNMENT = /^\s*(?:(local|global)\s+)?([A-Za-z_]\w*)(?:\[[^\]]*\])?\s*=(?![=~])(.*)$/s;

interface Branch {
  /** Whether the text that follows is kept. */
  live: boolean;
  /** Whether the rest of this `if` is to be skipped. */
  settled: boolean;
}

function printed(value: Scalar): string {
  if (typeof value !== 'number') return String(value);
  if (!Number.isFinite(value)) throw new InputError('it gives no finite number');
  return decimal(value, 5);
}

/** The older form, in which `[name_0]` also means `name[0]`. */
function bracketed(name: string, values: Placeholders): Scalar {
  const indexed = /^(\w+)_(\d)$/.exec(name);
  if (indexed && values(name) === undefined) return lookUp(values, indexed[1], Number(indexed[2]));
  return parseExpression(name)(values);
}

function isLive(branches: Branch[]): boolean {
  return branches.at(-1)?.live ?? true;
}

/** One pair of braces may hold several, as in `{local a = 1; if a > 0 then a else 0 endif}`. */
function statementsOf(body: string): string[] {
  const parted = body.replace(SEPARATOR, (token) => {
    if (token === ';' || token === 'then') return '\0';
    if (token === 'if' || token === 'elsif') return `\0${token}`;
    return token === 'else' || token === 'endif' ? `\0${token}\0` : token;
  });
  return parted.split('\0').filter((statement) => statement.trim());
}

/** With one extruder, a variable has one value whatever its index. */
function evaluated(statement: string, values: Placeholders, variables: Map<string, Scalar>): string {
  const [, scope, name, expression] = ASSIGNMENT.exec(statement) ?? [];
  if (!name) return printed(parseExpression(statement)(values));
  if (!scope) lookUp(values, name);
  variables.set(name, parseExpression(expression)(values));
  return '';
}

/** Follows `if`, `elsif`, `else` and `endif`, and gives the text of anything else. */
function run(statement: string, values: Placeholders, branches: Branch[], variables: Map<string, Scalar>): string {
  const [, keyword, condition] = /^\s*(if|elsif|else|endif)\b(.*)$/s.exec(statement) ?? [];
  if (!keyword) return isLive(branches) ? evaluated(statement, values, variables) : '';
  if (keyword === 'if') branches.push({ live: false, settled: !isLive(branches) });
  const branch = branches.at(-1);
  if (!branch) throw new InputError('no {if} comes before it');
  if (keyword === 'endif') branches.pop();
  else {
    branch.live = !branch.settled && (keyword === 'else' || Boolean(parseExpression(condition)(values)));
    branch.settled ||= branch.live;
  }
  return '';
}

/** Fills start or end code written in PrusaSlicer's syntax. `what` names the text in messages. */
export function fillTemplate(template: string, given: Placeholders, what: string): string {
  const variables = new Map<string, Scalar>();
  const values: Placeholders = (name) => variables.get(name) ?? given(name);
  const branches: Branch[] = [];
  let filled = '';
  let done = 0;
  for (const { 0: whole, 1: body, 2: name, index } of template.matchAll(PLACEHOLDER)) {
    if (isLive(branches)) filled += template.slice(done, index);
    done = index + whole.length;
    try {
      if (body !== undefined)
        filled += statementsOf(body)
          .map((statement) => run(statement, values, branches, variables))
          .join('');
      else if (name === undefined) throw new InputError('its other brace is missing');
      else if (isLive(branches)) filled += printed(bracketed(name, values));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const line = template.slice(0, index).split('\n').length;
      const shown = whole.length > 80 ? `${whole.slice(0, 79)}…` : whole;
      throw new InputError(`Line ${line} of ${what} has ${shown}, which cannot be filled: ${error.message}.`);
    }
  }
  if (branches.length > 0) throw new InputError(`An {if} in ${what} has no {endif}.`);
  return filled + template.slice(done);
}
