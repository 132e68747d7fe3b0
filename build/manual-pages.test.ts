import { expect, test } from 'vitest';
import { anchorOf, textOf } from '../renderer/manual/manual-node.ts';
import { manualPage } from './manual-pages.ts';

test('tables, links, lists and code keep their shape, and markup stays text', async () => {
  const page = await manualPage(
    '## The `-o` flag, 3MF\n\n![a](a.png)\n\n| a | b |\n| - | - |\n| 1 | [2](cli.md#x) |\n\n1. <b>one</b> 2 \\* 3\n\n```sh\nls\n```\n',
  );
  expect(page.map(({ tag }) => tag)).toEqual(['h2', 'table', 'ol', 'pre']);
  expect(anchorOf(page[0])).toBe('the--o-flag-3mf');
  expect(page[1].children[1].children[0].children[1]).toEqual({
    tag: 'td',
    children: [{ tag: 'a', url: 'cli.md#x', children: ['2'] }],
  });
  expect(textOf(page[2])).toBe('<b>one</b> 2 * 3');
});
