// The `transform-media-imports` plugin, for Babel 7 and 8.
import { CALLS, Conversion } from './conversion.js';
import { configure, errorAt } from './media.js';
import { afterAllHaveEntered, needsNoTurn } from './turn.js';
import { finished } from './values.js';

/** @typedef {import('@babel/core').NodePath} Path */
/** @typedef {import('@babel/core').PluginPass & {conversion: Conversion}} Pass */

const DECLARATIONS = 'ImportDeclaration|ExportNamedDeclaration|ExportAllDeclaration';

/** @param {Path} path @param {Pass} pass */
const takeTurn = (path, pass) => pass.conversion.convertAt(path);

/** @param {Path} path @param {Pass} pass */
const settle = (path, pass) => pass.conversion.settle(path.node);

/**
 * @param {() => import('./media.js').MediaHost} mediaHost gives the running transform's host object
 * @returns {(api: typeof import('@babel/core'), options: object) => import('@babel/core').PluginObj<Pass>}
 */
export const mediaImports = (mediaHost) => (api, options) => {
  /** @type {import('./media.js').Settings} */
  let settings;

  /** @param {import('./placement.js').Program} program @param {Pass} pass */
  function start(program, pass) {
    const uses = pass.conversion.uses();
    if (settings.error !== undefined)
      throw errorAt(program, uses[0]?.node ?? program.node.body[0] ?? program.node, settings.error);
    if (uses.length > 0) pass.conversion.convertTogether(uses.filter(needsNoTurn(pass)));
  }

  return {
    name: 'transform-media-imports',
    pre() {
      if (settings?.cwd !== this.cwd) settings = configure(mediaHost(), options, this.cwd);
      for (const warning of settings.warnings) console.warn(warning);
      this.conversion = new Conversion(api, mediaHost(), settings, this);
    },
    visitor: {
      Program: {
        enter: (program, pass) => afterAllHaveEntered(program, () => start(program, pass)),
        exit: (_, pass) => pass.conversion.finish(),
      },
      [DECLARATIONS]: { enter: takeTurn, exit: settle },
      [CALLS]: takeTurn,
      ObjectExpression(path) {
        if (finished.has(path.node)) path.skip();
      },
    },
  };
};
