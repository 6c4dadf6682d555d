const TOKEN = /^[!#$%&'*+\-.^_`|~0-9A-Za-z]+$/;
const OUTER_SPACE = /^[\t\n\r ]+|[\t\n\r ]+$/g;
const UNSENDABLE = /[\0\n\r\u0100-\uffff]/;

/** @param {unknown} given */
function checkName(given) {
  const name = String(given);
  if (!TOKEN.test(name)) throw new TypeError(`${JSON.stringify(name)} is not the name of a header`);
  return name.toLowerCase();
}

/** @param {string} name @param {unknown} given */
function checkValue(name, given) {
  const value = String(given).replace(OUTER_SPACE, '');
  if (UNSENDABLE.test(value)) {
    throw new TypeError(`The header ${name} has a line break, a NUL or a character beyond Latin-1`);
  }
  return value;
}

/** Headers from Java, which has checked them: names and values in turn, a line each. @type {(lines: string) => Headers} */
export let fromLines;
/** Names and values in turn. @type {(headers: Headers) => string[]} */
export let headerList;

export class Headers {
  /** Values by lower-case name. @type {Map<string, string[]>} */
  #values = new Map();

  static {
    fromLines = (text) => {
      const headers = new Headers();
      const lines = text.split('\n');
      for (let i = 0; i + 1 < lines.length; i += 2) {
        headers.#add(lines[i].toLowerCase(), lines[i + 1].trim());
      }
      return headers;
    };
    headerList = (headers) => {
      /** @type {string[]} */
      const list = [];
      headers.#values.forEach((values, name) => {
        for (const value of values) list.push(name, value);
      });
      return list;
    };
  }

  /** @param {Headers | Iterable<Iterable<unknown>> | Record<string, unknown>} [init] */
  constructor(init) {
    if (init === undefined) return;
    if (Object(init) !== init) throw new TypeError('Headers must be an object or a list of pairs');
    if (#values in init) {
      init.#values.forEach((values, name) => this.#values.set(name, values.slice()));
    } else if (Symbol.iterator in init) {
      for (const pair of init) {
        const parts = typeof pair === 'string' ? [] : [...pair];
        if (parts.length !== 2) throw new TypeError('A header must be a name and a value');
        this.append(parts[0], parts[1]);
      }
    } else {
      for (const name of Object.keys(init)) this.append(name, init[name]);
    }
  }

  /** @param {string} name @param {string} value */
  #add(name, value) {
    const values = this.#values.get(name);
    if (values === undefined) this.#values.set(name, [value]);
    else values.push(value);
  }

  /** @param {unknown} name @param {unknown} value */
  append(name, value) {
    const key = checkName(name);
    this.#add(key, checkValue(key, value));
  }

  /** @param {unknown} name @param {unknown} value */
  set(name, value) {
    const key = checkName(name);
    this.#values.set(key, [checkValue(key, value)]);
  }

  /** @param {unknown} name */
  get(name) {
    const key = checkName(name);
    return this.#values.get(key)?.join(key === 'cookie' ? '; ' : ', ') ?? null;
  }

  getSetCookie() {
    return this.#values.get('set-cookie')?.slice() ?? [];
  }

  /** @param {unknown} name */
  has(name) {
    return this.#values.has(checkName(name));
  }

  /** @param {unknown} name */
  delete(name) {
    this.#values.delete(checkName(name));
  }

  /** Sorted by name, with each cookie on its own. @returns {string[][]} */
  #pairs() {
    return [...this.#values.keys()]
      .sort()
      .flatMap((name) =>
        name === 'set-cookie'
          ? this.getSetCookie().map((cookie) => [name, cookie])
          : [[name, String(this.get(name))]],
      );
  }

  entries() {
    return this.#pairs().values();
  }

  keys() {
    return this.#pairs()
      .map((pair) => pair[0])
      .values();
  }

  values() {
    return this.#pairs()
      .map((pair) => pair[1])
      .values();
  }

  /** @param {(value: string, name: string, headers: Headers) => void} callback @param {unknown} [self] */
  forEach(callback, self) {
    for (const [name, value] of this.#pairs()) callback.call(self, value, name, this);
  }

  [Symbol.iterator]() {
    return this.entries();
  }

  get [Symbol.toStringTag]() {
    return 'Headers';
  }
}
