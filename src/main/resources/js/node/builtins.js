// Node's built-in modules. Each has all of Node's members, and one that cannot be offered throws
// when it is used. The larger ones are in the folder `builtins`, and load on first use.
import { host } from '../host.js';
import { ANYONE, refuse } from './node-errors.js';
import { path } from './path.js';
import { process } from './process.js';
import { ownScript, polyfill } from './scripts.js';
import { timers } from './timers.js';

/** `module.builtinModules` of Node 22. */
export const BUILTIN_NAMES = `_http_agent _http_client _http_common _http_incoming _http_outgoing
_http_server _stream_duplex _stream_passthrough _stream_readable _stream_transform _stream_wrap
_stream_writable _tls_common _tls_wrap assert assert/strict async_hooks buffer child_process cluster
console constants crypto dgram diagnostics_channel dns dns/promises domain events fs fs/promises
http http2 https inspector inspector/promises module net os path path/posix path/win32 perf_hooks
process punycode querystring readline readline/promises repl stream stream/consumers stream/promises
stream/web string_decoder sys timers timers/promises tls trace_events tty url util util/types v8 vm
wasi worker_threads zlib`.split(/\s/);

const ONLY_WITH_PREFIX = ['node:sea', 'node:sqlite', 'node:test', 'node:test/reporters'];

/** @param {string} request */
export const isBuiltin = (request) =>
  BUILTIN_NAMES.includes(request.startsWith('node:') ? request.slice('node:'.length) : request) ||
  ONLY_WITH_PREFIX.includes(request);

/** @param {string} name */
const own = (name) => () => ownScript(name).default;

/** Those that exist once. @type {Record<string, (owner?: string) => any>} */
const SHARED = {
  assert: own('assert'),
  'assert/strict': () => builtin('assert').strict,
  buffer: own('buffer'),
  console: () => console,
  events: own('events'),
  path: () => path,
  'path/posix': () => path.posix,
  'path/win32': () => path.win32,
  perf_hooks: () => ({ performance: globalThis.performance }),
  process: () => process,
  punycode: () => polyfill('punycode'),
  querystring: own('querystring'),
  stream: own('stream'),
  'stream/consumers': own('stream-consumers'),
  'stream/promises': () => builtin('stream').promises,
  'stream/web': () => ({ ...polyfill('web-streams') }),
  string_decoder: () => polyfill('string_decoder'),
  sys: () => builtin('util'),
  timers: () => ({ ...timers, promises: builtin('timers/promises') }),
  'timers/promises': own('timers-promises'),
  tty: () => ({ isatty: () => false }),
  url: own('url'),
  util: own('util'),
  'util/types': own('util-types'),
  _stream_duplex: () => builtin('stream').Duplex,
  _stream_passthrough: () => builtin('stream').PassThrough,
  _stream_readable: () => builtin('stream').Readable,
  _stream_transform: () => builtin('stream').Transform,
  _stream_writable: () => builtin('stream').Writable,
};

/** Those that are made for each owner, so that a refusal names it. @type {Record<string, (owner: string) => any>} */
const OWNED = {
  crypto: () => ({ ...ownScript('crypto').default }),
  fs: (owner) => ownScript('fs').createFs(owner),
  'fs/promises': (owner) => ownScript('fs').createPromises(owner),
  os: () => ({ ...ownScript('os').default }),
  vm: () => ({ ...ownScript('vm').default }),
};

/** Stands for an object of Node's, and refuses to be looked into. @param {string} name @param {string} owner */
const sealedData = (name, owner) =>
  new Proxy(
    {},
    {
      get: (_, key) =>
        key === Symbol.toPrimitive ||
        (typeof key === 'string' && !/^(then|__esModule|constructor)$/.test(key))
          ? refuse(name, owner)
          : undefined,
    },
  );

/**
 * Adds what tools/node-exports.jsonl lists and the module lacks.
 * @param {string} name @param {any} exports @param {string} owner
 */
function complete(name, exports, owner) {
  if (name === 'process' || name.startsWith('_')) return exports;
  const { functions, data, fixed } = JSON.parse(host.resource(`exports/${name}.json`));
  /** @param {string} keys @param {(key: string) => unknown} make */
  function add(keys, make) {
    for (const key of keys.split(' ')) if (key && !(key in exports)) exports[key] = make(key);
  }
  add(Object.keys(fixed).join(' '), (key) => fixed[key]);
  add(data, (key) => sealedData(`${name}.${key}`, owner));
  add(
    functions,
    (key) =>
      function () {
        refuse(`${name}.${key}`, owner);
      },
  );
  return exports;
}

/** @type {Map<string, any>} */
const made = new Map();

/** @param {string} name without `node:` @param {string} [asker] @returns {any} */
export function builtin(name, asker = ANYONE) {
  const owner = name in SHARED ? ANYONE : asker;
  const key = `${name} ${owner}`;
  if (!made.has(key))
    made.set(key, complete(name, (SHARED[name] ?? OWNED[name])?.(owner) ?? {}, owner));
  return made.get(key);
}
