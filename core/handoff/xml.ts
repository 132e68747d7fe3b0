export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** Safe in an attribute or as text. XML cannot hold control characters or half a surrogate pair even when escaped. */
export function escapeXml(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** To the nanometre, without trailing zeros. */
export function decimal(value: number): string {
  return String(Math.round(value * 1e6) / 1e6);
}

/** Reads back as the same single-precision number. Nine digits always do, and seven usually. */
export function exactSingle(value: number): string {
  const short = Number(value.toPrecision(7));
  return String(Math.fround(short) === value ? short : Number(value.toPrecision(9)));
}
