// The `transform-media-imports` plugin, for Babel 7 and 8.
import { replaceCall, requestOf } from './calls.js';
import { lower, takesValues } from './declarations.js';
import { configure, errorAt, load, looksLikeMedia } from './media.js';
import { hoist, replace } from './placement.js';
import { starExports } from './stars.js';
import { finished } from './values.js';

/** @typedef {import('@babel/core').NodePath} Path */
/** @typedef {import('@babel/core').PluginPass} Pass */
/** @typedef {import('./media.js').Request & {path: Path}} Use */

const NAME = 'transform-media-imports';
const CALLS = 'CallExpression|ImportExpression';
const CALL_IN_TEXT = /\b(?:require|import)\s*\([^'"`()]*['"`]([^'"`\n]*)/g;

/**
 * @param {() => import('./media.js').MediaHost} mediaHost gives the running transform's host object
 * @returns {(api: typeof import('@babel/core'), options: object) => import('@babel/core').PluginObj}
 */
export const mediaImports =
  (mediaHost) =>
  ({ types: t }, options) => {
    /** @type {import('./media.js').Settings} */
    let settings;

    /** @param {Path} path @returns {Use | undefined} */
    function useAt(path) {
      const { node } = path;
      const request =
        path.parent.type === 'Program' && takesValues(node) && node.source
          ? {
              node: node.source,
              specifier: node.source.value,
              condition: /** @type {const} */ ('import'),
            }
          : requestOf(path);
      return request && looksLikeMedia(settings, request.specifier)
        ? { ...request, path }
        : undefined;
    }

    /** All in source order, before any other plugin has changed their form.
     * @param {import('./placement.js').Program} program @param {string} code */
    function usesIn(program, code) {
      // Looking for calls takes a pass over the whole tree, so the text is asked first.
      const hasCalls = [...code.matchAll(CALL_IN_TEXT)].some(([, text]) =>
        looksLikeMedia(settings, text),
      );
      /** @type {Use[]} */
      const uses = [];
      /** @param {Path} path */
      const look = (path) => {
        const use = useAt(path);
        if (use) uses.push(use);
      };
      for (const statement of program.get('body')) {
        if (takesValues(statement.node)) look(statement);
        else if (hasCalls) statement.traverse({ [CALLS]: look });
      }
      return uses;
    }

    /** Replaces the calls. @param {Pass} pass @param {Use[]} uses @returns what is to replace each declaration */
    function convert(pass, uses) {
      const program = pass.file.path;
      const loaded = load(mediaHost(), settings, pass, uses);
      const starred = loaded.filter((_, index) => uses[index].path.type === 'ExportAllDeclaration');
      const starMayExport = starExports(
        t,
        program.node.body,
        starred.filter((media) => media !== undefined),
        (message) => console.warn(`${pass.filename ?? 'unknown file'}: ${message}`),
      );
      /** @type {Map<import('@babel/core').types.Statement, import('@babel/core').types.Statement[]>} */
      const replacements = new Map();
      uses.forEach((use, index) => {
        const media = loaded[index];
        const { node } = use.path;
        if (media === undefined) return;
        if (takesValues(node))
          replacements.set(node, lower(t, program, node, media, starMayExport));
        else replaceCall(t, use.path, use, media);
      });
      return replacements;
    }

    /** Catches what other plugins add, or uncover, after the start. @param {Path} path @param {Pass} pass */
    function latecomer(path, pass) {
      const use = useAt(path);
      if (use) for (const heirs of convert(pass, [use]).values()) replace(t, path, heirs);
    }

    return {
      name: NAME,
      visitor: {
        Program(program, pass) {
          if (settings?.cwd !== pass.cwd) settings = configure(mediaHost(), options, pass.cwd);
          for (const warning of settings.warnings) console.warn(warning);
          const uses = usesIn(program, pass.file.code ?? '');
          if (settings.error !== undefined)
            throw errorAt(
              program,
              uses[0]?.node ?? program.node.body[0] ?? program.node,
              settings.error,
            );
          const replacements = convert(pass, uses);
          if (replacements.size > 0) hoist(t, program, replacements);
        },
        [`ImportDeclaration|ExportNamedDeclaration|ExportAllDeclaration|${CALLS}`]: latecomer,
        ObjectExpression(path) {
          if (finished.has(path.node)) path.skip();
        },
      },
    };
  };
