/** Repeatable numbers in [0, 1), by Lehmer's generator. Changing it would orphan validation files already written. */
export function seededRandom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = (seed * 2_654_435) % modulus || 1;
  return () => (state = (state * 48_271) % modulus) / modulus;
}
