// Turns each page under docs/ into plain elements at build time, so that the app ships its manual without a parser.
import { parsers } from 'prettier/plugins/markdown';
import type { Plugin } from 'vite';
import type { ManualNode } from '../renderer/manual/manual-node.ts';

/** The part of the Markdown syntax tree that is used here. */
interface Syntax {
  type: string;
  children?: Syntax[];
  value?: string;
  depth?: number;
  ordered?: boolean;
  url?: string;
}

const TAGS: Record<string, string> = {
  paragraph: 'p',
  listItem: 'li',
  strong: 'strong',
  emphasis: 'em',
  blockquote: 'blockquote',
  delete: 'del',
};

function rows(syntax: Syntax[], cellTag: string): ManualNode[] {
  return syntax.map(({ children = [] }) => ({
    tag: 'tr',
    children: children.map((cell) => ({ tag: cellTag, children: convert(cell) })),
  }));
}

function convert({ type, children = [], value, depth, ordered, url }: Syntax): ManualNode[] {
  if (type === 'table') {
    const head = { tag: 'thead', children: rows(children.slice(0, 1), 'th') };
    return [{ tag: 'table', children: [head, { tag: 'tbody', children: rows(children.slice(1), 'td') }] }];
  }
  // Pictures are of the app, which the reader has open.
  const inner = value === undefined ? children.flatMap(convert) : [value];
  if (inner.length === 0) return type === 'break' ? [' '] : [];
  if (type === 'link') return [{ tag: 'a', url, children: inner }];
  const tag = { ...TAGS, heading: `h${depth}`, list: ordered ? 'ol' : 'ul', code: 'pre', inlineCode: 'code' }[type];
  return tag ? [{ tag, children: inner }] : inner;
}

export async function manualPage(markdown: string): Promise<ManualNode[]> {
  return convert((await parsers.markdown.parse(markdown, {} as never)) as Syntax);
}

export const manualPages: Plugin = {
  name: 'manual-pages',
  async transform(markdown, id) {
    if (!id.endsWith('.md')) return null;
    return { code: `export default ${JSON.stringify(await manualPage(markdown))};`, map: null, moduleType: 'js' };
  },
};
