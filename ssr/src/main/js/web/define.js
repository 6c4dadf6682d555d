// Sets properties in the way that built-ins have them.

/** @param {object} object @param {Record<string, unknown>} values */
export function define(object, values) {
  for (const name in values) {
    Object.defineProperty(object, name, {
      value: values[name],
      writable: true,
      configurable: true,
    });
  }
}

/** @param {object} object @param {string} name @param {() => unknown} load */
export function defineOnFirstUse(object, name, load) {
  Object.defineProperty(object, name, {
    configurable: true,
    set(value) {
      define(object, { [name]: value });
    },
    get() {
      const value = load();
      if (value !== undefined) define(object, { [name]: value });
      return value;
    },
  });
}
