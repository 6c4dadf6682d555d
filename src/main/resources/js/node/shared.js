// What the scripts in `builtins` may use of the main script. They are bundled apart from it.
export { host, orThrow } from '../host.js';
export { print } from '../printed.js';
export { builtin } from './builtins.js';
export { fileHref, fileURLToPath, toPath } from './file-urls.js';
export { isLink, kindTests, phase } from './files.js';
export { defineLazily } from './lazy.js';
export { coded, invalidType, refuse } from './node-errors.js';
export { path } from './path.js';
export { process, windows } from './process.js';
export { ownScript, polyfill } from './scripts.js';
export { timers } from './timers.js';
