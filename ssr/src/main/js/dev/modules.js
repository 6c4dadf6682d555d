// Runs an app's modules in dev mode, on the server and in the browser. esbuild has turned each into
// CommonJS on its own, so one can be replaced while the others stay.

/**
 * One module, as Module.java writes it.
 * @typedef {object} Definition
 * @property {string[]} imports the modules that run before it
 * @property {string[]} later those that it may import or require when it runs
 * @property {boolean} [awaits] whether it has a top-level `await`
 * @property {Record<string, string>} [specifiers] where its imports lead, for `import.meta.hot`
 * @property {Function} run
 *
 * @typedef {{exports: any, done?: Promise<void>}} Instance
 *
 * What the browser adds to a module's scope.
 * @typedef {{meta: object, sign?: Function, register?: Function}} Extras
 */

const URL_IMPORT = /^(https?:)?\/\//;
const NODE_MODULE = /^(.+)#[0-9a-f]{8}$/;

/** The exports of real ES modules, which an import takes as they are. */
const namespaces = new WeakSet();

/** @param {object} target @param {Record<string, () => unknown>} getters */
function defineExports(target, getters) {
  for (const name of Object.keys(getters)) {
    Object.defineProperty(target, name, { get: getters[name], enumerable: true });
  }
}

/** @param {object} exports */
function asNamespace(exports) {
  namespaces.add(exports);
  return Object.defineProperty(exports, '__esModule', { value: true });
}

/** @param {object} target @param {any} from */
function exportAll(target, from) {
  if (Object(from) !== from) return;
  for (const name of Object.getOwnPropertyNames(from)) {
    if (name !== 'default' && !Object.hasOwn(target, name)) {
      const enumerable = Object.prototype.propertyIsEnumerable.call(from, name);
      Object.defineProperty(target, name, { get: () => from[name], enumerable });
    }
  }
}

/** @param {any} exports @param {unknown} [likeNode] whether `default` is all of CommonJS's exports */
function asImported(exports, likeNode) {
  if (namespaces.has(exports)) return exports;
  const imported = Object.create(exports == null ? null : Object.getPrototypeOf(exports));
  const whole = likeNode || !exports?.__esModule;
  defineExports(imported, { default: () => (whole ? exports : exports.default) });
  exportAll(imported, exports);
  return imported;
}

/** A bundle leaves out what is not used, so only a use is an error. @param {string} name */
function nodeModule(name) {
  const refusing = new Proxy(Object.create(null), {
    get(_, key) {
      throw new Error(`"${name}" is built into Node, and so has no ${String(key)} here`);
    },
  });
  namespaces.add(refusing);
  return refusing;
}

export class Modules {
  /** @type {Map<string, Instance>} those that have begun to run */
  instances = new Map();
  /** @type {Map<string, Definition>} */
  definitions = new Map();
  /** @type {Map<string, unknown>} */
  #foreign = new Map();
  #packages;
  #extras;
  #outside;
  #anyAwaits = false;

  /**
   * @param {Record<string, () => any>} packages
   * @param {(id: string) => Extras} extras
   * @param {<T>(work: () => T) => T} outside runs a module's top level
   */
  constructor(packages, extras, outside = (work) => work()) {
    this.#packages = packages;
    this.#extras = extras;
    this.#outside = outside;
  }

  /** @param {Record<string, Definition>} definitions */
  define(definitions) {
    for (const [id, definition] of Object.entries(definitions)) {
      this.definitions.set(id, definition);
      this.#anyAwaits ||= definition.awaits || definition.imports.some((to) => URL_IMPORT.test(to));
    }
  }

  /** What `import()` does. @param {string} id */
  load = async (id) => {
    await (this.#anyAwaits ? this.#runInOrder(id, new Set()) : undefined);
    return asImported(this.require(id));
  };

  /** @param {string} id @returns {any} */
  require = (id) => {
    const instance = this.instances.get(id);
    if (instance) return instance.exports;
    const definition = this.definitions.get(id);
    if (definition) return this.#run(id, definition).exports;
    if (!this.#foreign.has(id))
      this.#foreign.set(
        id,
        this.#outside(() => this.#package(id)),
      );
    return this.#foreign.get(id);
  };

  /** @param {string} id */
  #package(id) {
    if (!Object.hasOwn(this.#packages, id)) {
      const name = NODE_MODULE.exec(id)?.[1];
      if (name) return nodeModule(name);
      throw new Error(`Cannot find module "${id}"`);
    }
    const exports = this.#packages[id]();
    if (id.startsWith('import:') && !exports.__esModule) namespaces.add(exports);
    return exports;
  }

  /** @param {string} id @param {Definition} definition */
  #run(id, definition) {
    /** @type {Instance} */
    const module = { exports: {} };
    const { meta, sign, register } = this.#extras(id);
    const scope = [module, module.exports, this.require, this.load, meta, sign, register];
    this.instances.set(id, module);
    try {
      const done = this.#outside(() =>
        definition.run.call(
          module.exports,
          ...scope,
          defineExports,
          asNamespace,
          exportAll,
          asImported,
        ),
      );
      if (definition.awaits) module.done = done;
      return module;
    } catch (error) {
      this.instances.delete(id);
      throw error;
    }
  }

  /** Runs a module after its imports, and waits for each. @param {string} id @param {Set<string>} seen */
  async #runInOrder(id, seen) {
    if (seen.has(id) || !this.#waits(id, new Set(seen))) return;
    seen.add(id);
    if (URL_IMPORT.test(id)) {
      const exports = await import(id);
      namespaces.add(exports);
      this.#foreign.set(id, exports);
      return;
    }
    for (const next of this.definitions.get(id)?.imports ?? []) {
      await this.#runInOrder(next, seen);
      if (!seen.has(next)) this.require(next);
    }
    this.require(id);
    await this.instances.get(id)?.done;
  }

  /** @param {string} id @param {Set<string>} seen @returns {boolean} */
  #waits(id, seen) {
    if (seen.has(id)) return false;
    seen.add(id);
    const definition = this.definitions.get(id);
    if (!definition) return URL_IMPORT.test(id);
    return definition.awaits || definition.imports.some((next) => this.#waits(next, seen));
  }
}
