import { textOf, type ManualNode } from './manual-node.ts';

/** The rest follow in the order of their names. */
const FIRST = [
  ...['app', 'printers', 'importing', 'filaments', 'hosts', 'bambu', 'start-code'],
  ...['handoff', 'search', 'slicing', 'support', 'arranging', 'estimating', 'calibration', 'formats'],
];

const pages = import.meta.glob<ManualNode[]>(['../../docs/*.md', '!**/architecture.md', '!**/packaging.md'], {
  eager: true,
  import: 'default',
});

const placeOf = (id: string): number => (FIRST.includes(id) ? FIRST.indexOf(id) : FIRST.length);

export const CHAPTERS = Object.entries(pages)
  .map(([path, nodes]) => ({ id: /([^/]+)\.md$/.exec(path)![1], title: textOf(nodes[0]), nodes }))
  .sort((a, b) => placeOf(a.id) - placeOf(b.id));
