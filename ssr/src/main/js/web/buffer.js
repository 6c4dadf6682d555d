// Node's Buffer. Many packages only ask whether there is one, or whether a value is one, so the
// global stands in for the class, and loads it when something else is asked.
import { part } from '../host.js';

/** @type {any} */
let loaded;

function standIn() {}

function load() {
  if (loaded === undefined) {
    loaded = part('buffer').Buffer;
    Object.assign(standIn, loaded, { prototype: loaded.prototype });
    loaded.prototype.constructor = Buffer;
  }
  return loaded;
}

/** @type {Record<string | symbol, unknown>} */
const WITHOUT_LOADING = {
  __proto__: null,
  // The package's own test, which also knows a copy of it that the app has bundled.
  isBuffer: (/** @type {any} */ value) => value?._isBuffer === true,
  [Symbol.hasInstance]: (/** @type {unknown} */ value) =>
    loaded !== undefined && value instanceof loaded,
  // By this, packages tell that Node's native code is not behind it.
  TYPED_ARRAY_SUPPORT: true,
};

/** @type {any} */
export const Buffer = new Proxy(standIn, {
  apply: (_, __, args) => load()(...args),
  construct: (_, args) => load()(...args),
  get: (_, name) => (name in WITHOUT_LOADING ? WITHOUT_LOADING[name] : load()[name]),
  set: (_, name, value) => Reflect.set(load(), name, value),
  has: (_, name) => name in load(),
  // Packages such as safer-buffer copy the class's functions.
  ownKeys: () => load() && Reflect.ownKeys(standIn),
});
