// What tools/seam.js puts in the place of the bundle's stubs.
import { internals } from '../bundle.js';
import { host, orThrow } from '../host.js';
import { phase } from '../node/files.js';
import { path } from '../node/path.js';
import { process } from '../node/process.js';
import { noteProvenance } from './provenance.js';

export { path, process };
export { blameConfig as injectVirtualStackFrame } from '../errors.js';
export * from './core-js.js';
export * from './discovery.js';
export * from './items.js';
export * from './runtime-paths.js';
export * from './source-maps.js';
export * from './targets.js';

export const getEnv = (fallback = 'development') =>
  process.env.BABEL_ENV || process.env.NODE_ENV || fallback;

/** What is never cached runs in every job, so it marks each one anew. */
export const onCacheNever = () => host.perJob().markUnrepeatable();

/** @param {string} file */
export const onExternalDependency = (file) => host.remembered().dependOn(path.resolve(file));

/** @param {import('./provenance.js').Chain} chain what the configs add up to */
export function onConfigChain(chain) {
  noteProvenance(chain);
  // Babel would find out only by calling the function, which would then run twice.
  const items = [...chain.plugins, ...chain.presets];
  if (
    phase.tryingSync &&
    items.some(({ value }) => Object(value)[Symbol.toStringTag] === 'AsyncFunction')
  )
    throw new Error('You appear to be using an async plugin or preset');
}

export function onSource() {
  phase.atSource = true;
}

/** @param {string} filename */
function readSource(filename) {
  const files = host.remembered();
  return orThrow(files, files.readText(filename), 'open', filename);
}

/** @param {string} filename @param {object} [options] */
export const transformFileSync = (filename, options) =>
  internals.core.transformSync(readSource(filename), { ...options, filename });

/** @param {string} filename @param {object} [options] */
export const transformFileAsync = async (filename, options) =>
  internals.core.transformAsync(readSource(filename), { ...options, filename });
