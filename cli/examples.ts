/** The end of a command's help. Each line is what follows "tiltwise". */
export function examples(...lines: string[]): string {
  return ['', lines.length > 1 ? 'Examples:' : 'Example:', ...lines.map((line) => `  tiltwise ${line}`)].join('\n');
}
