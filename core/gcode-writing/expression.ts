// The expressions of PrusaSlicer's macro language, so that start code written for it can be used as it is.
import { InputError } from '../basics/errors.ts';
import type { PlaceholderValue } from '../data/printer.ts';

export type Scalar = number | string | boolean;
export type Placeholders = (name: string) => PlaceholderValue | undefined;
type Expression = (values: Placeholders) => Scalar;

const TOKEN =
  /\s*((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|\w+|"(?:[^"\\]|\\.)*"|[=!]~\s*\/(?:[^/\\]|\\.)*\/|[<>=!]=|<>|&&|\|\||\S)/gy;
const MAX_TOKENS = 1000;

function asNumber(value: Scalar): number {
  if (typeof value === 'string') throw new InputError(`"${value}" is not a number`);
  return Number(value);
}

type Operator = (a: Scalar, b: Scalar) => Scalar;
const numeric =
  (apply: (a: number, b: number) => Scalar): Operator =>
  (a, b) =>
    apply(asNumber(a), asNumber(b));
const equal: Operator = (a, b) => (typeof a === 'string' ? a === String(b) : Number(a) === Number(b));
const unequal: Operator = (a, b) => !equal(a, b);
const either: Operator = (a, b) => Boolean(a) || Boolean(b);
const both: Operator = (a, b) => Boolean(a) && Boolean(b);

/** Loosest first. */
const LEVELS = [
  { or: either, '||': either },
  { and: both, '&&': both },
  { '==': equal, '!=': unequal, '<>': unequal },
  {
    '<': numeric((a, b) => a < b),
    '>': numeric((a, b) => a > b),
    '<=': numeric((a, b) => a <= b),
    '>=': numeric((a, b) => a >= b),
  },
  {
    '+': (a: Scalar, b: Scalar) => (typeof a === 'number' && typeof b === 'number' ? a + b : `${a}${b}`),
    '-': numeric((a, b) => a - b),
  },
  { '*': numeric((a, b) => a * b), '/': numeric((a, b) => a / b), '%': numeric((a, b) => a % b) },
].map((level) => new Map<string, Operator>(Object.entries(level)));
const MATCH_LEVEL = 2;

const FUNCTIONS = new Map<string, (...numbers: number[]) => number>([
  ['min', Math.min],
  ['max', Math.max],
  ['abs', Math.abs],
  ['int', Math.trunc],
  ['round', Math.round],
  ['floor', Math.floor],
  ['ceil', Math.ceil],
  ['digits', (value, _width, decimals = 0) => Math.round(value * 10 ** decimals) / 10 ** decimals],
]);

/** A setting that PrusaSlicer keeps for each extruder is a single value here, and takes any index. */
export function lookUp(values: Placeholders, name: string, index = 0): Scalar {
  const value = values(name);
  if (value === undefined) throw new InputError(`"${name}" is not a known placeholder`);
  const item: Scalar | undefined = Array.isArray(value) ? value[index] : value;
  if (item === undefined) throw new InputError(`"${name}" has no item ${index}`);
  return item;
}

function matcher(token: string, subject: Expression): Expression {
  const source = token.slice(token.indexOf('/') + 1, -1);
  try {
    const pattern = new RegExp(`^(?:${source})$`, 's');
    return (values) => pattern.test(String(subject(values))) === token.startsWith('=');
  } catch {
    throw new InputError(`/${source}/ is not a regular expression`);
  }
}

class Parser {
  private at = 0;

  constructor(private readonly tokens: string[]) {}

  whole(): Expression {
    const expression = this.conditional();
    if (this.at < this.tokens.length) throw this.unexpected();
    return expression;
  }

  private unexpected(): InputError {
    return new InputError(this.at < this.tokens.length ? `"${this.tokens[this.at]}" is out of place` : 'it ends early');
  }

  private take(token: string): boolean {
    const found = this.tokens[this.at] === token;
    if (found) this.at++;
    return found;
  }

  private closedBy(token: string): Expression {
    const expression = this.conditional();
    if (!this.take(token)) throw this.unexpected();
    return expression;
  }

  private conditional(): Expression {
    const test = this.binary(0);
    if (!this.take('?')) return test;
    const yes = this.closedBy(':');
    const no = this.conditional();
    return (values) => (test(values) ? yes(values) : no(values));
  }

  private binary(level: number): Expression {
    if (level === LEVELS.length) return this.unary();
    let expression = this.binary(level + 1);
    for (;;) {
      const token = this.tokens[this.at] ?? '';
      const operator = LEVELS[level].get(token);
      if (!operator && !(level === MATCH_LEVEL && /^[=!]~/.test(token))) return expression;
      this.at++;
      if (operator) {
        const [left, right] = [expression, this.binary(level + 1)];
        expression = (values) => operator(left(values), right(values));
      } else expression = matcher(token, expression);
    }
  }

  private unary(): Expression {
    if (this.take('!') || this.take('not')) {
      const operand = this.unary();
      return (values) => !operand(values);
    }
    if (this.take('-')) {
      const operand = this.unary();
      return (values) => -asNumber(operand(values));
    }
    if (this.take('+')) return this.unary();
    return this.take('(') ? this.closedBy(')') : this.atom();
  }

  private atom(): Expression {
    const token = this.tokens[this.at] ?? '';
    if (!/^(\w|\.\d|".)/s.test(token)) throw this.unexpected();
    this.at++;
    if (/^[\d.]/.test(token)) return () => Number(token);
    if (token === 'true' || token === 'false') return () => token === 'true';
    if (token.startsWith('"')) return () => token.slice(1, -1).replace(/\\(.)/g, (_, c) => (c === 'n' ? '\n' : c));
    if (this.take('(')) return this.call(token);
    const index = this.take('[') ? this.closedBy(']') : (): number => 0;
    return (values) => lookUp(values, token, asNumber(index(values)));
  }

  private call(name: string): Expression {
    if (name === 'is_nil') {
      const operand = this.closedBy(')');
      return (values) => operand(values) === 'nil';
    }
    if (name === 'one_of') {
      const [subject, ...choices] = this.operands();
      return (values) => choices.some((choice) => equal(subject(values), choice(values)));
    }
    if (name === 'interpolate_table') return this.table();
    const apply = FUNCTIONS.get(name);
    if (!apply) throw new InputError(`"${name}" is not a known function`);
    const operands = this.operands();
    return (values) => apply(...operands.map((operand) => asNumber(operand(values))));
  }

  private operands(): Expression[] {
    const operands = [this.conditional()];
    while (this.take(',')) operands.push(this.conditional());
    if (!this.take(')')) throw this.unexpected();
    return operands;
  }

  /** `x, (x0, y0), (x1, y1))`: straight between the points, and level beyond them. */
  private table(): Expression {
    const subject = this.conditional();
    const rows: Expression[][] = [];
    while (this.take(',') && this.take('(')) rows.push(this.operands());
    if (rows.length === 0 || rows.some((row) => row.length !== 2) || !this.take(')')) throw this.unexpected();
    return (values) => {
      const x = asNumber(subject(values));
      const points = rows.map((row) => row.map((cell) => asNumber(cell(values))));
      const next = points.findIndex(([at]) => at >= x);
      if (next <= 0) return points[next === 0 ? 0 : points.length - 1][1];
      const [[x0, y0], [x1, y1]] = points.slice(next - 1);
      return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
    };
  }
}

export function parseExpression(text: string): Expression {
  const tokens = Array.from(text.matchAll(TOKEN), (match) => match[1]);
  if (tokens.length > MAX_TOKENS) throw new InputError('it is too long');
  return new Parser(tokens).whole();
}
