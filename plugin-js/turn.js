// The plugin's place among the others. Babel lets all plugins enter `Program`, and then shows them
// each node in the order in which they are listed.
import { DECLARATIONS } from './declarations.js';

/** @typedef {{key: string, options: object, visitor: Record<string, unknown>, generatorOverride?: Function}} Plugin */

const NO_NODE_IN_THE_BODY = /^(?:Program$|_)/;

/**
 * Runs a task when all plugins have entered the program, before any of them sees a statement.
 * @param {import('@babel/core').NodePath} program while it is being entered @param {() => void} task
 */
export function afterAllHaveEntered(program, task) {
  // Babel is walking this list, which it merges anew for each file.
  Reflect.get(program.opts, 'Program').enter.push(task);
}

/** The plugins of each pass over a file. @param {import('@babel/core').BabelFile} file */
export const passesOver = ({ opts }) =>
  /** @type {{plugins: Plugin[]}[]} */ ([opts, ...(opts.presets ?? [])]).map(
    (pass) => pass.plugins,
  );

/**
 * The plugins that are listed before this one, in its own pass.
 * @param {import('@babel/core').PluginPass} pass @returns {Plugin[]}
 */
function pluginsAhead({ file, key, opts }) {
  const passes = passesOver(file);
  for (const plugins of passes) {
    const own = plugins.findIndex((plugin) => plugin.key === key && plugin.options === opts);
    if (own >= 0) return plugins.slice(0, own);
  }
  return passes[0]; // Another plugin inherits from this one, at a place unknown.
}

/**
 * Tells which uses need not wait for the plugin's turn. To convert those together is much quicker.
 * @param {import('@babel/core').PluginPass} pass
 * @returns {(use: import('./conversion.js').Use) => boolean}
 */
export function needsNoTurn(pass) {
  const ahead = pluginsAhead(pass);
  const visited = ahead.flatMap(({ visitor }) => Object.keys(visitor));
  const declarations = !visited.some((type) => DECLARATIONS.has(type));
  const calls = visited.every((type) => NO_NODE_IN_THE_BODY.test(type));
  // These would hand an `import()` to a module loader, which knows no images.
  const lowered = ahead.some(({ key }) => key.startsWith('transform-modules-'));
  return ({ path, syntax }) =>
    path.parent.type === 'Program' ? declarations : calls || (lowered && syntax === 'import');
}
