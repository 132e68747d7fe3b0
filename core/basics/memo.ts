/** The cached value for a key, made on first use. */
export function cached<K, V>(
  cache: Pick<Map<K, V>, 'get'> & { set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}

/** As `cached`, keeping only the values that were used last. */
export function cachedLately<K, V>(cache: Map<K, V>, most: number, key: K, make: () => V): V {
  const value = cache.get(key) ?? make();
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > most) cache.delete([...cache.keys()][0]);
  return value;
}

/** Remembers a function's result for as long as its argument lives. Repeated layers share objects, and so results. */
export function byIdentity<K extends object, V>(make: (key: K) => V): (key: K) => V {
  const cache = new WeakMap<K, V>();
  return (key) => {
    let value = cache.get(key);
    if (value === undefined) cache.set(key, (value = make(key)));
    return value;
  };
}

let lastId = 0;

/** A number for an object, to build cache keys from several. */
export const idOf: (object: object) => number = byIdentity(() => ++lastId);
