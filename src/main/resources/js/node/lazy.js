/**
 * Gives an object members that are made on first use, and can be replaced like any other.
 * @template {object} T
 * @param {T} target @param {Record<string, () => unknown>} makers @returns {T & Record<string, any>}
 */
export function defineLazily(target, makers, enumerable = true) {
  for (const [name, make] of Object.entries(makers)) {
    const set = (/** @type {unknown} */ value) =>
      Object.defineProperty(target, name, { value, writable: true, configurable: true });
    function get() {
      // A stand-in may ask whether the engine already has what it offers.
      set(undefined);
      return Reflect.get(set(make()), name);
    }
    Object.defineProperty(target, name, { get, set, enumerable, configurable: true });
  }
  return target;
}
