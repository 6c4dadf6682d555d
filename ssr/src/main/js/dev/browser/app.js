// The app's modules in a page, and how an edit reaches them.
import { Modules } from '../modules.js';
import { Hot } from './hot.js';
import { hasComponents, refresh, register, sign, whyNotRefreshed } from './refresh.js';

/** @typedef {Record<string, import('../modules.js').Definition>} Definitions */

/** Says why an edit cannot be applied to the running page. */
export class NeedsReload extends Error {}

/** @param {string} id */
const nameOf = (id) =>
  id.startsWith('babel-bridge:.') ? 'the entry' : id.replace(/^babel-bridge:/, '');

export class App {
  /** @type {Map<string, Hot>} */
  #hot = new Map();
  /** @type {Map<string, object>} */
  #data = new Map();
  /** @type {Set<string>} those of an update that threw, which the next one runs again */
  #unfinished = new Set();
  /** @type {string | undefined} */
  #broken;
  #updating = false;
  #modules;
  #entry;
  #schedule;

  /**
   * @param {Record<string, () => any>} packages
   * @param {Definitions} definitions
   * @param {string} entry
   * @param {(work: () => Promise<unknown>) => void} schedule runs work between two updates
   */
  constructor(packages, definitions, entry, schedule) {
    this.#modules = new Modules(packages, (id) => this.#extras(id));
    this.#modules.define(definitions);
    this.#entry = entry;
    this.#schedule = schedule;
  }

  async start() {
    try {
      await this.#modules.load(this.#entry);
    } catch (error) {
      this.#broken = 'the app had failed to start';
      throw error;
    }
  }

  /** @param {string} id @returns {import('../modules.js').Extras} */
  #extras(id) {
    const data = this.#data.get(id) ?? {};
    const specifiers = this.#modules.definitions.get(id)?.specifiers ?? {};
    const hot = new Hot(data, specifiers, (reason) => {
      hot.invalid = reason;
      if (!this.#updating) this.#schedule(() => this.#replace([], new Map([[id, reason]])));
    });
    this.#data.set(id, data);
    this.#hot.set(id, hot);
    return {
      meta: { url: new URL(`source/${id}`, import.meta.url).href, hot: hot.api },
      sign,
      register: (/** @type {unknown} */ type, /** @type {string} */ name) =>
        register(type, `${id} ${name}`),
    };
  }

  /**
   * Takes over edited modules, and runs those that had run.
   * @param {Definitions} definitions
   * @returns {Promise<string[]>} their names
   */
  async update(definitions) {
    if (this.#broken) throw new NeedsReload(this.#broken);
    this.#modules.define(definitions);
    const edited = new Set([...Object.keys(definitions), ...this.#unfinished]);
    const running = [...edited].filter((id) => this.#modules.instances.has(id));
    await this.#replace(running, new Map());
    return running.map(nameOf);
  }

  /** @param {string[]} edited @param {Map<string, string>} passedOn with the reason for each */
  async #replace(edited, passedOn) {
    this.#unfinished = new Set(edited);
    this.#updating = true;
    try {
      const refused = new Set(passedOn.keys());
      while (edited.length > 0 || passedOn.size > 0) {
        passedOn = await this.#run(this.#plan(edited, passedOn, refused));
        passedOn.forEach((_, id) => refused.add(id));
        edited = [];
      }
      this.#unfinished.clear();
    } finally {
      this.#updating = false;
    }
    this.#render();
  }

  /** React takes a tree down when nothing catches its error, and cannot restore a hydrated one. */
  #render() {
    /** @type {ErrorEvent | undefined} */
    let uncaught;
    const listener = (/** @type {ErrorEvent} */ event) => (uncaught = event);
    window.addEventListener('error', listener);
    try {
      refresh();
      if (uncaught) throw uncaught.error;
    } catch (error) {
      this.#broken = 'a component had thrown, and React has dropped its state';
      throw error;
    } finally {
      window.removeEventListener('error', listener);
    }
  }

  /**
   * Goes up from the edited modules to those that take an update.
   * @param {string[]} edited
   * @param {Map<string, string>} passedOn modules that have run again, but whose importers must too
   * @param {Set<string>} refused all that have passed this update on
   */
  #plan(edited, passedOn, refused) {
    /** @type {Set<string>} */
    const stale = new Set();
    /** @type {Set<string>} */
    const boundaries = new Set();
    /** @type {Map<string, Set<string>>} by importer, the imports that it accepts */
    const acceptors = new Map();
    const importers = this.#importers();

    /** @param {string} id @param {string} cause */
    const passOn = (id, cause) => {
      if (id === this.#entry) throw new NeedsReload(cause);
      for (const importer of importers.get(id) ?? []) {
        if (this.#hot.get(importer)?.accepts(id)) {
          acceptors.set(importer, (acceptors.get(importer) ?? new Set()).add(id));
        } else {
          visit(importer, cause);
        }
      }
    };
    /** @param {string} id @param {string} cause */
    const visit = (id, cause) => {
      if (stale.has(id) || passedOn.has(id)) return;
      stale.add(id);
      const { exports } = this.#modules.instances.get(id) ?? {};
      const takesIt =
        this.#hot.get(id)?.self.length || (id !== this.#entry && hasComponents(exports));
      if (takesIt && !refused.has(id)) boundaries.add(id);
      else passOn(id, cause);
    };

    const nobody = 'and nothing on the way to the entry accepts its update';
    passedOn.forEach((reason, id) => passOn(id, `${nameOf(id)} ${reason}, ${nobody}`));
    for (const id of edited) {
      visit(id, `${nameOf(id)} has changed${id === this.#entry ? '' : `, ${nobody}`}`);
    }
    return { stale, boundaries, acceptors };
  }

  #importers() {
    /** @type {Map<string, string[]>} */
    const importers = new Map();
    for (const id of this.#modules.instances.keys()) {
      const { imports = [], later = [] } = this.#modules.definitions.get(id) ?? {};
      for (const to of imports.concat(later)) {
        if (!importers.get(to)?.push(id)) importers.set(to, [id]);
      }
    }
    return importers;
  }

  /**
   * @param {{stale: Set<string>, boundaries: Set<string>, acceptors: Map<string, Set<string>>}} plan
   * @returns {Promise<Map<string, string>>} the boundaries that turned out to be none, with why
   */
  async #run({ stale, boundaries, acceptors }) {
    const { instances, load } = this.#modules;
    const before = new Map(
      [...stale].map((id) => [id, { instance: instances.get(id), hot: this.#hot.get(id) }]),
    );
    for (const [id, { hot }] of before) {
      for (const dispose of hot?.disposers.splice(0) ?? []) await dispose(hot?.api.data ?? {});
      instances.delete(id);
    }
    /** @type {Map<string, string>} */
    const passedOn = new Map();
    try {
      for (const id of boundaries) {
        const exports = await load(id);
        const { instance, hot } = before.get(id) ?? {};
        hot?.self.forEach((callback) => callback(exports));
        const reason = hot?.self.length
          ? (this.#hot.get(id)?.invalid ?? hot.invalid)
          : whyNotRefreshed(instance?.exports, instances.get(id)?.exports);
        if (reason) passedOn.set(id, reason);
      }
      for (const [importer, updated] of acceptors) {
        if (!stale.has(importer)) await this.#callBack(importer, updated, passedOn);
      }
      // What is only behind an import() has to run too: the page may show its components.
      for (const id of stale) {
        if (!instances.has(id) && this.#isLazy(id)) await load(id);
      }
    } catch (error) {
      for (const [id, { instance, hot }] of before) {
        if (instance) instances.set(id, instance);
        if (hot) this.#hot.set(id, hot);
      }
      throw error;
    }
    return passedOn;
  }

  /** @param {string} id */
  #isLazy(id) {
    return [...this.#modules.definitions.values()].some(({ later }) => later.includes(id));
  }

  /** @param {string} importer @param {Set<string>} updated @param {Map<string, string>} passedOn */
  async #callBack(importer, updated, passedOn) {
    const hot = this.#hot.get(importer);
    for (const { ids, callback } of hot?.accepted ?? []) {
      if (ids.some((id) => updated.has(id))) {
        callback(
          await Promise.all(
            ids.map((id) => (updated.has(id) ? this.#modules.load(id) : undefined)),
          ),
        );
      }
    }
    if (hot?.invalid) passedOn.set(importer, hot.invalid);
  }
}
