// What the constructors of Intl have in common.
import { define } from '../web/define.js';
import { native } from './icu.js';

/** @typedef {import('./icu.js').Options} Options */

const MOST_KEPT = 200;

/**
 * Keeps the formatters that were opened, since apps ask for the same one for each value.
 * @template T
 * @param {string[]} names the options that it reads
 * @param {(locales: any, options: Options) => T} open gets a plain copy of the options
 * @returns {(locales: any, options: any) => T}
 */
export function keeping(names, open) {
  /** @type {Map<string, T>} */
  const kept = new Map();
  return (locales, given) => {
    if (given === null) throw new TypeError('The options must not be null');
    const plain = locales === undefined || typeof locales === 'string';
    const tags = plain ? locales : Intl.getCanonicalLocales(locales);
    /** @type {Options} */
    const options = {};
    let key = `${typeof tags} ${tags}`;
    if (given !== undefined) {
      for (let i = 0; i < names.length; i++) {
        const value = given[names[i]];
        if (value === undefined) continue;
        options[names[i]] = value;
        key += `\0${i}${typeof value} ${value}`;
      }
    }
    let formatter = kept.get(key);
    if (formatter === undefined) {
      formatter = open(tags, options);
      if (kept.size === MOST_KEPT) kept.clear();
      kept.set(key, formatter);
    }
    return formatter;
  };
}

/**
 * Makes a constructor of Intl.
 * @template {{resolved(): Options}} T
 * @param {string} name
 * @param {(locales: any, options: any) => T} open
 * @param {Record<string, (formatter: T, ...args: any[]) => unknown>} methods
 */
export function service(name, open, methods) {
  // These two are older than classes: they work without `new`, and their `format` is bound.
  const old = name === 'DateTimeFormat' || name === 'NumberFormat';
  /** @type {WeakMap<object, {formatter: T, format?: Function}>} */
  const states = new WeakMap();

  /** @this {any} @param {any} [locales] @param {any} [options] @returns {any} */
  function Service(locales = undefined, options = undefined) {
    if (new.target === undefined) {
      if (!old) throw new TypeError(`Constructor Intl.${name} requires 'new'`);
      // ECMA-402 lets a subclass in the old style pass its own object.
      if (!(this instanceof Service)) return Reflect.construct(Service, [locales, options]);
    }
    states.set(this, { formatter: open(locales, options) });
    return this;
  }

  /** @param {object} object */
  function stateOf(object) {
    const state = states.get(object);
    if (state === undefined) throw new TypeError(`The receiver is not an Intl.${name}`);
    return state;
  }

  const resolvedOptions = (/** @type {T} */ formatter) => ({ ...formatter.resolved() });
  for (const [key, method] of Object.entries({ ...methods, resolvedOptions })) {
    /** @this {object} @param {[any]} args */
    const call = function (...args) {
      return /** @type {Function} */ (method)(stateOf(this).formatter, ...args);
    };
    define(Service.prototype, { [key]: call });
  }
  if (old) {
    Object.defineProperty(Service.prototype, 'format', {
      configurable: true,
      get() {
        const state = stateOf(this);
        state.format ??= (/** @type {unknown} */ value) => methods.format(state.formatter, value);
        return state.format;
      },
    });
  }
  Object.defineProperty(Service.prototype, Symbol.toStringTag, {
    value: `Intl.${name}`,
    configurable: true,
  });
  Object.defineProperty(Service, 'name', { value: name });
  define(Service, { supportedLocalesOf: native[name].supportedLocalesOf });
  return Service;
}
