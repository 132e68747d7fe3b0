/** A piece of a page under docs/, as `build/manual-pages.ts` leaves it. */
export type ManualNode = string | { tag: string; url?: string; children: ManualNode[] };

export function textOf(node: ManualNode): string {
  return typeof node === 'string' ? node : node.children.map(textOf).join('');
}

/** A heading's name in a link, as GitHub makes it. */
export function anchorOf(heading: ManualNode): string {
  return textOf(heading)
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}
