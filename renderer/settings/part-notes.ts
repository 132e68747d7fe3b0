/** Repairs that cannot change the part's shape. Closing a hole or dropping a surface can. */
const HARMLESS_REPAIR = /duplicate triangle|repeated corner|that nearly met|flipped triangle|inside-out shell/;
const HARMLESS_NOTE = /^(The header counts no triangles|Ignored [\d,]+ bytes? after)/;

/** Whether something that a part's reader reported needs no action. Anything unknown does. */
export function isTrivial(warning: string): boolean {
  const repairs = /^Repaired the mesh: (.*)/.exec(warning)?.[1].split(', ');
  return repairs ? repairs.every((repair) => HARMLESS_REPAIR.test(repair)) : HARMLESS_NOTE.test(warning);
}
