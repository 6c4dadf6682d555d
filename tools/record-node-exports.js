// Lists what Node's built-in modules export, so that each member that we lack can name itself.
// Usage: npx node@22.18.0 tools/record-node-exports.js
import { writeFileSync } from 'node:fs';
import { builtinModules, createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** `process` and `module` belong to the loader, and the others are Node's own business. */
const SKIPPED = /^(_|process$|module$)/;
const PREFIXED = ['sea', 'sqlite', 'test', 'test/reporters'];

/** Data that is the same on every machine, and that packages read as they load. */
const FIXED =
  /^(constants\.(?!defaultC)|(os|fs|fs\/promises|zlib|buffer)\.(constants|codes|k[A-Z]\w+)$|fs\.\w_OK$|http\.(METHODS|STATUS_CODES)$|worker_threads\.(is\w+|threadId|parentPort|workerData)$)/;

/** @param {string} name */
function describe(name) {
  const exports = require(`node:${name}`);
  const members = Object.keys(exports).filter((key) => !key.startsWith('_'));
  const fixed = members.filter((key) => FIXED.test(`${name}.${key}`));
  const others = members.filter((key) => !fixed.includes(key) && exports[key] !== undefined);
  return {
    name,
    functions: others.filter((key) => typeof exports[key] === 'function').join(' '),
    data: others.filter((key) => typeof exports[key] !== 'function').join(' '),
    fixed: Object.fromEntries(fixed.map((key) => [key, exports[key]])),
  };
}

const names = [...builtinModules.filter((name) => !SKIPPED.test(name)), ...PREFIXED];
writeFileSync(
  new URL('node-exports.jsonl', import.meta.url),
  names.map((name) => `${JSON.stringify(describe(name))}\n`).join(''),
);
