/** Rounded, with no trailing zeros, exponent or negative zero. */
export function decimal(value: number, decimals = 3): string {
  const text = value
    .toFixed(decimals)
    .replace(/(\.\d*?)0+$/, '$1')
    .replace(/\.$/, '');
  return text === '-0' ? '0' : text;
}

export function feedWord(speedMmS: number): string {
  return `F${Math.max(1, Math.round(60 * speedMmS))}`;
}

export function fanWord(percent: number): string {
  return `S${Math.round((255 * percent) / 100)}`;
}

const MAX_COMMENT_LENGTH = 80;

/**
 * Makes a user's text safe inside a comment. Only printable ASCII is left, as hosts differ on what ends a line, and none
 * of the marks by which hosts and firmware find a field or a command.
 */
export function commentText(text: string): string {
  const unaccented = text.normalize('NFKD').replace(/\p{M}/gu, '');
  return unaccented.replace(/[^\w .,+()&'#-]+/g, '_').slice(0, MAX_COMMENT_LENGTH);
}
