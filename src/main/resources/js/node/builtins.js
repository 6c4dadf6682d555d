// Node's built-in modules. What cannot be offered can be required, and fails when it is used.
import { host } from '../host.js';
import { hashes } from './crypto.js';
import { pluginFs } from './fs.js';
import { path } from './path.js';
import { polyfill } from './polyfills.js';
import { process, windows } from './process.js';
import { timers } from './timers.js';
import { url } from './url.js';

const UNAVAILABLE =
  'async_hooks child_process cluster dgram diagnostics_channel dns dns/promises domain http http2 https inspector net punycode readline readline/promises repl stream/consumers stream/promises stream/web tls v8 wasi worker_threads zlib';

/** @param {string} owner @param {string} what @returns {never} */
export function refuse(owner, what) {
  const message = `${owner[0].toUpperCase()}${owner.slice(1)} uses ${what}, which babel-bridge does not offer: it runs Babel without Node`;
  throw Object.assign(new Error(message), { code: 'BABEL_BRIDGE_UNAVAILABLE' });
}

/**
 * A module in which every member that is not offered is a function that refuses.
 * @param {string} name @param {string} owner @param {object} [offered]
 */
const partly = (name, owner, offered = {}) =>
  new Proxy(offered, {
    get(target, member) {
      if (
        member in target ||
        typeof member === 'symbol' ||
        /^(__esModule|then|default)$/.test(member)
      )
        return Reflect.get(target, member);
      return function () {
        refuse(owner, `${name}.${member}`);
      };
    },
  });

/** @param {unknown} one @param {unknown} other */
function isDeepStrictEqual(one, other) {
  try {
    polyfill('assert').deepStrictEqual(one, other);
    return true;
  } catch {
    return false;
  }
}

const os = {
  EOL: windows ? '\r\n' : '\n',
  platform: () => process.platform,
  type: () => (windows ? 'Windows_NT' : 'Linux'),
  arch: () => process.arch,
  release: () => '10.0.0',
  endianness: () => 'LE',
  hostname: () => 'localhost',
  homedir: () => process.env[windows ? 'USERPROFILE' : 'HOME'] ?? process.cwd(),
  tmpdir: () => process.env[windows ? 'TEMP' : 'TMPDIR'] ?? '/tmp',
  cpus: () => [{}],
  availableParallelism: () => 1,
  constants: { signals: {}, errno: {} },
};

/** @param {string} code @param {string | {filename?: string}} [options] */
const runInThisContext = (code, options) =>
  host.evaluate(code, (typeof options === 'string' ? options : options?.filename) ?? 'evalmachine');

/** There is one context, so nothing can run in another. */
const vm = {
  runInThisContext,
  Script: class {
    /** @param {Parameters<typeof runInThisContext>} args */
    constructor(...args) {
      this.runInThisContext = () => runInThisContext(...args);
    }
  },
};

/** By name, what makes a module for the plugin or config that asks. @type {Record<string, (owner: string) => any>} */
const MODULES = {
  ...Object.fromEntries(
    UNAVAILABLE.split(' ').map((name) => [
      name,
      (/** @type {string} */ owner) => partly(name, owner),
    ]),
  ),
  ...Object.fromEntries(
    ['assert', 'buffer', 'events', 'querystring', 'stream', 'string_decoder'].map((name) => [
      name,
      () => polyfill(name),
    ]),
  ),
  'assert/strict': () => polyfill('assert').strict,
  console: () => console,
  constants: () => ({}),
  crypto: (owner) => partly('crypto', owner, hashes),
  fs: (owner) => pluginFs((member) => refuse(owner, `fs.${member}`)),
  'fs/promises': (owner) => builtin('fs', owner).promises,
  os: (owner) => partly('os', owner, os),
  path: () => path,
  'path/posix': () => path.posix,
  'path/win32': () => path.win32,
  perf_hooks: () => ({ performance: globalThis.performance }),
  process: () => process,
  timers: () => timers,
  'timers/promises': () => ({
    setTimeout: (/** @type {number} */ delay, /** @type {unknown} */ value) =>
      new Promise((done) => timers.setTimeout(done, delay, value)),
  }),
  tty: () => ({ isatty: () => false }),
  url: () => url,
  util: () =>
    Object.assign(polyfill('util'), {
      TextEncoder,
      TextDecoder,
      isDeepStrictEqual,
      formatWithOptions: (/** @type {unknown} */ _options, /** @type {unknown[]} */ ...parts) =>
        polyfill('util').format(...parts),
      styleText: (/** @type {unknown} */ _style, /** @type {string} */ text) => text,
      stripVTControlCharacters: (/** @type {string} */ text) =>
        text.replace(new RegExp(`${String.fromCharCode(27)}\\[[\\d;]*[A-Za-z]`, 'g'), ''),
    }),
  vm: (owner) => partly('vm', owner, vm),
  'util/types': () => polyfill('util').types,
};

/** `module` is the loader's own. */
export const BUILTIN_NAMES = [...Object.keys(MODULES), 'module'];

/** @type {Map<string, any>} */
const made = new Map();

/** @param {string} name without `node:` @param {string} owner */
export function builtin(name, owner) {
  const key = `${name} ${owner}`;
  if (!made.has(key))
    made.set(key, Object.hasOwn(MODULES, name) ? MODULES[name](owner) : partly(name, owner));
  return made.get(key);
}
