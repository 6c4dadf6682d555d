// Carries option values between Java and Babel. OptionValues.java is the other side.
import { callBabel } from './babel.js';

const TAG = '$babelBridge';
const MAX_KEPT_ITEMS = 200;

/**
 * A call whose result holds values that JSON cannot. To get such a value back, in any context and
 * at any time, the call is made again.
 * @typedef {{operation: string, options: Record<string, unknown>}} Origin
 */

/** @typedef {(string | number)[]} Route the keys from an origin's options to a value */

/** @param {any} value */
const isPlain = (value) =>
  typeof value === 'object' && [Object.prototype, null].includes(Object.getPrototypeOf(value));

/** @param {any} value */
function describe(value) {
  if (typeof value === 'function') return `[Function: ${value.name || 'anonymous'}]`;
  return typeof value === 'object' && !(value instanceof RegExp)
    ? `[${value.constructor?.name ?? 'Object'}]`
    : String(value);
}

/** @param {unknown} value @param {Origin} origin @param {Route} route */
const opaque = (value, origin, route) => ({
  [TAG]: 'opaque',
  text: describe(value),
  origin,
  route,
});

/**
 * @param {any} value
 * @param {Origin} origin
 * @param {Route} route
 * @param {unknown[]} [parents] the objects that hold this one, to end a cycle
 * @returns {unknown}
 */
export function toWire(value, origin, route, parents = []) {
  if (value == null || ['string', 'boolean'].includes(typeof value) || Number.isFinite(value)) {
    return value;
  }
  if (parents.includes(value) || !(Array.isArray(value) || isPlain(value))) {
    return opaque(value, origin, route);
  }
  const convert = (/** @type {string | number} */ key) =>
    toWire(value[key], origin, [...route, key], [...parents, value]);
  return Array.isArray(value)
    ? value.map((_, index) => convert(index))
    : Object.fromEntries(Object.keys(value).map((key) => [key, convert(key)]));
}

/** @param {any} item a ConfigItem @param {Origin} origin @param {Route} route */
export function itemToWire(item, origin, route) {
  return {
    [TAG]: 'item',
    name: item.name,
    options: toWire(item.options, origin, [...route, 'options']),
    dirname: item.dirname,
    file: item.file,
    value: item.file ? undefined : opaque(item.value, origin, [...route, 'value']),
  };
}

/** @param {any} plugin an instantiated Plugin @param {string} dirname @param {Origin} origin @param {Route} route */
export function pluginToWire(plugin, dirname, origin, route) {
  return {
    [TAG]: 'item',
    name: plugin.key,
    options: toWire(plugin.options, origin, [...route, 'options']),
    dirname,
    value: opaque(plugin, origin, route),
  };
}

/**
 * Babel runs a preset or plugin factory once per config item. Keeping the items spares it doing so
 * on every call that names the same ones.
 * @type {Map<string, unknown>}
 */
const keptItems = new Map();

/**
 * Turns the options of one call into Babel's.
 * @param {Record<string, any>} options
 * @returns {Promise<Record<string, any>>}
 */
export async function fromWire(options) {
  /** @type {Map<string, any>} */
  const origins = new Map();

  /** @param {{origin: Origin, route: Route, text: string, module?: string}} reference */
  async function findAgain({ origin, route, text, module }) {
    if (module !== undefined)
      return (await callBabel('createConfigItem', module, { type: 'plugin' })).value;
    const key = JSON.stringify(origin);
    if (!origins.has(key)) {
      const loaded = await callBabel(origin.operation, await fromWire(origin.options));
      origins.set(key, origin.operation === 'loadPartialConfig' ? loaded?.options : loaded);
    }
    const value = route.reduce((holder, step) => holder?.[step], origins.get(key));
    if (describe(value ?? undefined) !== text) {
      throw new Error(`The config no longer holds ${text} at .${route.join('.')}: load it again`);
    }
    return value;
  }

  /** @param {any} wire @param {string} type */
  async function configItem(wire, type) {
    const target = wire.file ? wire.file.request : await findAgain(wire.value);
    const settings = await revive(wire.options, type);
    if (wire.value?.origin.operation === 'loadOptions' && wire.value.route.at(-1) !== 'value') {
      const unchanged = toWire(target.options, wire.value.origin, [...wire.value.route, 'options']);
      return JSON.stringify(unchanged) === JSON.stringify(wire.options)
        ? target
        : [target, settings];
    }
    return callBabel('createConfigItem', [target, settings, wire.name], {
      dirname: wire.dirname,
      type,
    });
  }

  /** @param {any} value @param {string} type @returns {Promise<any>} */
  async function revive(value, type) {
    if (value === null || typeof value !== 'object') return value;
    if (value[TAG] === 'opaque') return findAgain(value);
    if (value[TAG] === 'item') return configItem(value, type);
    const entries = [];
    for (const [key, child] of Object.entries(value)) {
      entries.push([
        key,
        await revive(child, key === 'presets' ? 'preset' : key === 'plugins' ? 'plugin' : type),
      ]);
    }
    return Array.isArray(value) ? entries.map(([, child]) => child) : Object.fromEntries(entries);
  }

  /** @param {any} entry @param {string} type */
  async function keptItem(entry, type) {
    const key = JSON.stringify([entry, type, options.cwd]);
    if (key.includes('"opaque"')) return revive(entry, type);
    if (!keptItems.has(key)) {
      const item = entry?.[TAG]
        ? await configItem(entry, type)
        : await namedItem(entry, type, options.cwd);
      if (keptItems.size >= MAX_KEPT_ITEMS) keptItems.clear();
      keptItems.set(key, item);
    }
    return keptItems.get(key);
  }

  const { plugins, presets, inputSourceMap, ...others } = options;
  const revived = await revive(others, 'plugin');
  if (inputSourceMap !== undefined) revived.inputSourceMap = inputSourceMap;
  for (const [type, entries] of [
    ['plugin', plugins],
    ['preset', presets],
  ]) {
    if (Array.isArray(entries)) {
      revived[`${type}s`] = [];
      for (const entry of entries) revived[`${type}s`].push(await keptItem(entry, type));
    } else if (entries !== undefined) {
      revived[`${type}s`] = entries;
    }
  }
  // BABEL_SHOW_CONFIG_FOR shows the order.
  return Object.fromEntries(Object.keys(options).map((name) => [name, revived[name]]));
}

/**
 * @param {unknown} entry a name, or a name with options
 * @param {string} type
 * @param {unknown} cwd
 * @returns {Promise<unknown>} its config item; or, for the call itself to refuse in Babel's own
 *   words, the entry as it is
 */
async function namedItem(entry, type, cwd) {
  const [name, settings, alias, ...excess] = Array.isArray(entry) ? entry : [entry];
  const wellFormed =
    typeof name === 'string' &&
    (settings === undefined || (settings !== null && isPlain(settings))) &&
    (alias === undefined || typeof alias === 'string') &&
    excess.length === 0;
  return wellFormed
    ? callBabel('createConfigItem', entry, { dirname: cwd, type }).catch(() => entry)
    : entry;
}
