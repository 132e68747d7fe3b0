/** Letters and digits alone, so that `Max_Accel` equals `maxAccel`, and `Ender 3` equals `ender-3`. */
export function folded(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** The known name that a wrong one most likely stands for, if any is close. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  const typed = folded(name.slice(0, 100));
  const ranked = known
    .map((candidate) => ({ candidate, plain: folded(candidate) }))
    .map((entry) => ({ ...entry, distance: editDistance(typed, entry.plain) }))
    .sort((a, b) => a.distance - b.distance);
  const misspelt = ranked.find(({ distance }) => distance <= Math.min(2, typed.length / 2));
  const partial = ranked.find(
    ({ plain }) => Math.min(typed.length, plain.length) >= 3 && (plain.includes(typed) || typed.includes(plain)),
  );
  return (misspelt ?? partial)?.candidate;
}
