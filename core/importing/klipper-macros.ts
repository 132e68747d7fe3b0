// Follows Klipper's macros as far as their text shows. It is not Jinja: every branch is taken, and any value that is not
// a parameter, a default or a plain variable becomes "?".
import { commandsOf } from '../gcode-writing/survey.ts';
import type { Entry } from './draft.ts';
import type { KlipperConfig } from './klipper-config.ts';

/** A command that the printer would be sent. */
export interface Step {
  command: string;
  words: string;
  /** False under a condition. */
  sure: boolean;
  /** The macro that it stands in. */
  macro?: string;
}

export interface Parameters {
  names: string[];
  /** Those with no default and no test. */
  needed: string[];
  /** Macros that are handed all of them, but that the configuration does not define. */
  unseen: string[];
}

const UNKNOWN = '?';
const MAX_STEPS = 20_000;
const TAG = /\{%-?([^]*?)-?%\}|\{([^{}]*)\}|\n/g;
const PARAMETER = /\bparams(?:\.get\(\s*['"]|\[['"]|\.)(\w+)/g;
const TERM = /^params(?:\.get\(\s*['"](\w+)['"]\s*(?:,([^()]*))?\)|\[['"](\w+)['"]\]|\.(\w+))$/;

export function argumentsIn(words: string): Map<string, string> {
  return new Map(Array.from(words.matchAll(/(\w+)=(\S*)/g), ([, name, value]) => [name.toUpperCase(), value]));
}

function valueOf(expression: string, given: Map<string, string>, variables: Map<string, string>): string {
  const plain = (text: string): string =>
    /^\s*['"]?(-?[\d.]+)['"]?\s*$/.exec(text)?.[1] ?? variables.get(text.trim().toLowerCase()) ?? UNKNOWN;
  const [head, ...filters] = expression.split('|').map((part) => part.trim());
  const [isTerm, got, fallback, indexed, dotted] = TERM.exec(head.replace(/^\(+/, '')) ?? [];
  let value = isTerm
    ? (given.get((got ?? indexed ?? dotted).toUpperCase()) ?? (fallback && plain(fallback)))
    : plain(head);
  for (const filter of filters) {
    const usual = /^d(?:efault)?\(([^(),]*)[^()]*\)+$/.exec(filter)?.[1];
    if (usual !== undefined) value ??= plain(usual);
    else if (!/^(int|float|abs|round|string|upper|lower)\b[()\d]*$/.test(filter)) return UNKNOWN;
  }
  return value ?? UNKNOWN;
}

function isOptional(name: string, body: string): boolean {
  const tests = [
    String.raw`\b${name}(['"]\])?\s*(\|\s*d(efault)?\s*\(|is\s+(not\s+)?(un)?defined|['"]\s*(,|(not\s+)?in\b))`,
    String.raw`\b(if|elif|and|or|not)[\s(]+params(\.|\[['"])${name}\b(['"]\])?[\s)]*(-?%\}|and\b|or\b|else\b|[=!]=)`,
    String.raw`\bparams\.get\(\s*['"]${name}['"]`,
  ];
  return new RegExp(tests.join('|'), 'i').test(body);
}

export class Macros {
  constructor(private readonly sections: KlipperConfig['sections']) {}

  body(name: string): Entry | undefined {
    return this.sections.get(`gcode_macro ${name.toLowerCase()}`)?.get('gcode');
  }

  /** Those that it reads itself, and those of each macro that it hands `rawparams` to. */
  parameters(name: string, seen = new Set([name])): Parameters {
    const body = this.body(name)?.value ?? '';
    const names = [...new Set(Array.from(body.matchAll(PARAMETER), (use) => use[1].toUpperCase()))].filter(
      (parameter) => !/^(GET|ITEMS|KEYS|VALUES)$/.test(parameter),
    );
    const found = { names, needed: names.filter((parameter) => !isOptional(parameter, body)), unseen: [] as string[] };
    for (const line of body.split('\n').filter((text) => /\{\s*rawparams\s*\}/.test(text))) {
      const [called] = commandsOf(line.replace(/\{%.*?%\}/g, ''))[0] ?? [];
      if (!called || seen.has(called)) continue;
      seen.add(called);
      if (!this.body(called) && !/^(M11[78]|RESPOND)$/.test(called)) found.unseen.push(called);
      const inner = this.parameters(called, seen);
      const isPassed = (parameter: string): boolean => !argumentsIn(line).has(parameter);
      found.names = [...new Set([...found.names, ...inner.names])];
      found.needed = [...new Set([...found.needed, ...inner.needed.filter(isPassed)])];
      found.unseen.push(...inner.unseen);
    }
    return found;
  }

  /** G-code, with each macro that it calls written out. */
  expand(code: string): Step[] {
    const steps: Step[] = [];
    let expanded = 0;
    const add = (lines: string, sure: boolean, callers: string[]): void => {
      for (const [command, words] of commandsOf(lines)) {
        if (callers.length > 0 && ++expanded > MAX_STEPS) return;
        const section = this.sections.get(`gcode_macro ${command.toLowerCase()}`);
        // A macro that replaces a command, such as M109, is taken to do what the command does.
        if (!section || section.has('rename_existing') || callers.includes(command) || callers.length > 20)
          steps.push({ command, words, sure, macro: callers.at(-1) });
        else for (const line of render(section, words)) add(line.text, sure && line.sure, [...callers, command]);
      }
    };
    add(code, true, []);
    return steps;
  }
}

function render(section: Map<string, Entry>, words: string): { text: string; sure: boolean }[] {
  const body = `${section.get('gcode')?.value ?? ''}\n`;
  const given = argumentsIn(words);
  const variables = new Map([['rawparams', words]]);
  for (const [key, { value }] of section)
    if (key.startsWith('variable_') && /^-?[\d.]+$/.test(value)) variables.set(key.slice('variable_'.length), value);
  const lines = [{ text: '', sure: true }];
  let [depth, done] = [0, 0];
  for (const { 0: whole, 1: statement, 2: expression, index } of body.matchAll(TAG)) {
    const line = lines[lines.length - 1];
    line.text += body.slice(done, index) + (expression === undefined ? '' : valueOf(expression, given, variables));
    done = index + whole.length;
    if (depth > 0 && line.text.trim()) line.sure = false;
    if (whole === '\n') lines.push({ text: '', sure: true });
    const [, keyword, rest] = /^\s*(\w+)\s*(.*)$/s.exec(statement ?? '') ?? [];
    const [, name, value] = keyword === 'set' ? (/^(\w+)\s*=(.*)$/s.exec(rest) ?? []) : [];
    if (name) variables.set(name.toLowerCase(), valueOf(value, given, variables));
    else if (keyword === 'if' || keyword === 'for') depth++;
    else if (keyword === 'endif' || keyword === 'endfor') depth--;
  }
  return lines;
}
