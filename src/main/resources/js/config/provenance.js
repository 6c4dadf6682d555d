// Tells whether a job ran any code but the jar's. Such code may put a path of this machine into
// its output unseen, so the result must not travel to another.
import { isBundledItem } from '../bundle.js';

let foreign = false;

/** @param {unknown} value @param {Set<unknown>} [entered] @returns {boolean} */
function holdsFunction(value, entered = new Set()) {
  if (typeof value !== 'object' || value === null) return typeof value === 'function';
  if (entered.has(value)) return false;
  entered.add(value);
  return Object.values(value).some((child) => holdsFunction(child, entered));
}

/** @typedef {{value: unknown, options: unknown}} Descriptor */
/** @typedef {{plugins: Descriptor[], presets: Descriptor[], options: object[]}} Chain */

/** @param {Descriptor} item */
const isForeign = (item) => !isBundledItem(item.value) || holdsFunction(item.options);

/** A bundled preset holds only bundled plugins, so the top level tells all. @param {Chain} chain */
export function noteProvenance({ plugins, presets, options }) {
  foreign ||= plugins.some(isForeign) || presets.some(isForeign) || holdsFunction(options);
}

/** The reply's field for all chains since the last call. */
export function takeProvenance() {
  const taken = foreign ? { foreign } : {};
  foreign = false;
  return taken;
}
