// The `transform-media-imports` plugin, for Babel 7 and 8.
import { CALLS, Conversion } from './conversion.js';
import { configure, errorAt, finishCopying, folderOf } from './media.js';
import { isPrintedPlainly, printConstants } from './printing.js';
import { afterAllHaveEntered, needsNoTurn, passesOver } from './turn.js';
import { finished } from './values.js';

/** @typedef {import('@babel/core').NodePath} Path */
/** @typedef {import('@babel/core').PluginPass & {conversion: Conversion}} Pass */

/** The trees whose constants may be printed ahead of the generator. @type {WeakSet<object>} */
const printable = new WeakSet();

/** @param {import('@babel/core').BabelFile} file */
const hasOtherGenerator = (file) =>
  passesOver(file).some((plugins) =>
    plugins.some((one) => one.generatorOverride && one.generatorOverride !== generatorOverride),
  );

/** By returning nothing, this leaves the rest to Babel. @param {import('@babel/core').types.File} ast */
function generatorOverride(ast) {
  if (printable.has(ast)) printConstants(ast.program);
}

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
  /** That of the source which is parsed next. */
  let folder = '';

  /** @param {string} cwd */
  function readOptions(cwd) {
    if (settings?.cwd !== cwd) settings = configure(mediaHost(), options, cwd);
  }

  /** @param {import('./placement.js').Program} program @param {Pass} pass */
  function start(program, pass) {
    const uses = pass.conversion.uses();
    if (settings.error !== undefined)
      throw errorAt(program, uses[0]?.node ?? program.node.body[0] ?? program.node, settings.error);
    if (uses.length > 0) pass.conversion.convertTogether(uses.filter(needsNoTurn(pass)));
  }

  return {
    name: 'transform-media-imports',
    manipulateOptions(babelOptions) {
      readOptions(babelOptions.cwd);
      folder = folderOf(babelOptions);
    },
    /** Parses nothing, but is the first to see the text. @param {string} code */
    parserOverride(code) {
      if (settings.error === undefined && settings.mention.test(code))
        mediaHost().expect(settings.options, settings.cwd, folder, code);
    },
    generatorOverride,
    pre() {
      readOptions(this.cwd);
      for (const warning of settings.warnings) console.warn(warning);
      this.conversion = new Conversion(api, mediaHost(), settings, this);
    },
    post(file) {
      finishCopying(mediaHost(), file);
      if (this.conversion.declared && isPrintedPlainly(file) && !hasOtherGenerator(file))
        printable.add(file.ast);
    },
    visitor: {
      Program: {
        enter: (program, pass) => afterAllHaveEntered(program, () => start(program, pass)),
        exit: (_, pass) => pass.conversion.finish(),
      },
      'ImportDeclaration|ExportNamedDeclaration|ExportAllDeclaration': {
        enter: takeTurn,
        exit: settle,
      },
      [CALLS]: takeTurn,
      ObjectExpression(path) {
        if (finished.has(path.node)) path.skip();
      },
    },
  };
};
