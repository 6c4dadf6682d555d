// Array.fromAsync, which GraalJS has only among its unfinished features.

/**
 * @this {any}
 * @param {any} items
 * @param {((item: unknown, index: number) => unknown) | undefined} [map]
 * @param {unknown} [thisArg]
 */
export async function fromAsync(items, map = undefined, thisArg = undefined) {
  if (map !== undefined && typeof map !== 'function') {
    throw new TypeError(`${typeof map} is not a function`);
  }
  const iterable =
    (items[Symbol.asyncIterator] ?? items[Symbol.iterator]) ? items : Array.from(items);
  const values = [];
  for await (const item of iterable) {
    values.push(map ? await map.call(thisArg, item, values.length) : item);
  }
  return Reflect.apply(Array.from, this, [values]);
}
