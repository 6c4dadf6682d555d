// `import.meta.hot`, with Vite's meaning.

/** @typedef {(modules: any) => void} Callback */

/** What one run of a module has asked for. */
export class Hot {
  /** @type {Callback[]} */
  self = [];
  /** @type {{ids: string[], callback: Callback}[]} */
  accepted = [];
  /** @type {((data: object) => unknown)[]} */
  disposers = [];
  /** @type {string | undefined} why its importers have to run again */
  invalid;

  /**
   * @param {object} data what lasts from one run to the next
   * @param {Record<string, string>} specifiers
   * @param {(reason: string) => void} invalidate
   */
  constructor(data, specifiers, invalidate) {
    /** @param {string} specifier */
    const idOf = (specifier) => {
      if (Object.hasOwn(specifiers, specifier)) return specifiers[specifier];
      const stem = (/** @type {string} */ path) => path.replace(/\.[cm]?[jt]sx?$/, '');
      const same = Object.keys(specifiers).find((other) => stem(other) === stem(specifier));
      if (same) return specifiers[same];
      throw new Error(`import.meta.hot.accept names "${specifier}", which is not imported here`);
    };
    const ignored = () => {};
    this.api = {
      data,
      /** @param {string | string[] | Callback} [what] @param {Callback} [callback] */
      accept: (what, callback = ignored) => {
        if (typeof what === 'string') {
          this.accepted.push({ ids: [idOf(what)], callback: ([module]) => callback(module) });
        } else if (Array.isArray(what)) {
          this.accepted.push({ ids: what.map(idOf), callback });
        } else {
          this.self.push(what ?? ignored);
        }
      },
      /** @param {(data: object) => unknown} callback */
      dispose: (callback) => void this.disposers.push(callback),
      /** @param {string} [message] */
      invalidate: (message) => invalidate(`called invalidate(${message ?? ''})`),
      // Code that was written for Vite may call these. There are no plugins to talk to.
      on: ignored,
      off: ignored,
      send: ignored,
      prune: ignored,
    };
  }

  /** @param {string} id */
  accepts(id) {
    return this.accepted.some(({ ids }) => ids.includes(id));
  }
}
