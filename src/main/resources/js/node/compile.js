// Turns a module's text into a function. ES modules and TypeScript go through Babel itself.
import { bundledExports, internals, major, needBundle } from '../bundle.js';
import { host, orThrow } from '../host.js';
import { path } from './path.js';
import { packageType } from './resolve.js';
import { polyfill } from './scripts.js';

/**
 * @typedef {object} Compiled
 * @property {Function} run takes `exports`, `require`, `module`, `__filename`, `__dirname`, `import.meta` and `import`
 * @property {boolean} esm
 * @property {string[]} imports what an ES module imports statically
 * @property {boolean} awaits whether it has top-level await, so that `run` gives a promise
 */

const META = '__importMeta';
const IMPORT = '__import';

const MAYBE_IMPORT = /\bimport(?=\s*(?:\(|\/[/*]))/g;

/** Characters from which a second parse is cheaper than the lexer, which runs in the interpreter. */
const LARGE = 20_000;

/** @param {string} code @param {string} file @param {boolean} esm @param {boolean} awaits */
function toFunction(code, file, esm, awaits) {
  const names = `exports, require, ${esm ? '__module, __file, __folder' : 'module, __filename, __dirname'}, ${META}, ${IMPORT}`;
  return host.evaluate(`(${awaits ? 'async ' : ''}function (${names}) {${code}\n})`, file);
}

/**
 * A tool's host may turn an ES module into CommonJS far quicker than Babel loads. It gives nothing
 * for one that it cannot translate, such as one with top-level await or a syntax error. The code may
 * use `__require`, `__file`, `__folder` and `__importMeta`.
 * @type {{toCommonJs?: (text: string, file: string) => string | undefined}}
 */
export const translator = {};

/** Not the name of an export, which has quotes. */
const MODULE_EXPORTS = /\bmodule\.exports\b(?!["'`])/g;

/** @param {string} text @param {string} file @returns {Compiled | undefined} */
function throughTranslator(text, file) {
  const code = translator.toCommonJs?.(text, file);
  if (code === undefined) return undefined;
  const exportsByName = code.includes('module.exports = __toCommonJS(');
  const uses = code.match(MODULE_EXPORTS)?.length ?? 0;
  if (exportsByName && uses > 1) return undefined;
  // Tailwind's loader takes CommonJS whatever the package's type is, also after an `import`.
  if (file.endsWith('.cts') || (!exportsByName && (uses > 0 || /\bexports\.\w+ =/.test(code)))) {
    const names = 'var __require = require, __file = __filename, __folder = __dirname;';
    return {
      run: toFunction(names + code, file, false, false),
      esm: false,
      imports: [],
      awaits: false,
    };
  }
  // `require` gives namespaces here, which the translated code must take for ES modules.
  const prelude = `var module = __module, __require = module.constructor.createRequire(__file), __namespace = require; require = (name) => Object.create(__namespace(name), {__esModule: {value: true}});`;
  return {
    run: toFunction(prelude + code, file, true, false),
    esm: true,
    imports: [],
    awaits: false,
  };
}

/** @param {string} text @param {string} file @param {'module' | 'script' | 'unambiguous'} sourceType @returns {Compiled} */
function throughBabel(text, file, sourceType) {
  const translated = sourceType === 'script' ? undefined : throughTranslator(text, file);
  if (translated) return translated;
  needBundle();
  const found = { esm: false, awaits: false, imports: /** @type {string[]} */ ([]) };
  const t = internals.core.types;
  const typescript = /\.[cm]?ts$/.test(file);
  /** @param {any} at */
  function noteAwait(at) {
    if ((at.node.await ?? true) && !at.getFunctionParent()) found.awaits = true;
  }
  /** @type {Record<string, any>} */
  const visitor = {
    Program: {
      exit(/** @type {any} */ { node }) {
        found.esm = node.sourceType === 'module' && !file.endsWith('.cts');
        found.imports = node.body.flatMap(
          (/** @type {any} */ statement) => statement.source?.value ?? [],
        );
      },
    },
    // The compiled module has these two, which must not make it think that it is CommonJS.
    UnaryExpression(/** @type {any} */ at) {
      const { operator, argument } = at.node;
      const esm =
        at.scope.getProgramParent().block.sourceType === 'module' && !file.endsWith('.cts');
      const lacking =
        /^(require|exports)$/.test(argument.name) && !at.scope.getBinding(argument.name);
      if (operator === 'typeof' && esm && lacking) at.replaceWith(t.stringLiteral('undefined'));
    },
    AwaitExpression: noteAwait,
    ForOfStatement: noteAwait,
    MetaProperty: (/** @type {any} */ at) =>
      void (at.node.meta.name === 'import' && at.replaceWith(t.identifier(META))),
    ImportExpression: (/** @type {any} */ at) =>
      void at.replaceWith(t.callExpression(t.identifier(IMPORT), [at.node.source])),
  };
  const plugin = (/** @type {string} */ name) => bundledExports(`@babel/plugin-${name}`).default;
  const { code } = internals.core.transformSync(text, {
    filename: file,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    inputSourceMap: false,
    retainLines: true,
    compact: false,
    comments: false,
    sourceType,
    parserOpts: {
      createImportExpressions: true,
      allowReturnOutsideFunction: sourceType === 'script',
    },
    plugins: [
      ...(typescript
        ? [
            [
              plugin('transform-typescript'),
              major === 7 ? { allowDeclareFields: true } : { onlyRemoveTypeImports: false },
            ],
          ]
        : []),
      plugin('transform-export-namespace-from'),
      { visitor },
      // For an ES module, `require` gives namespaces, which need no interop.
      [
        plugin('transform-modules-commonjs'),
        { importInterop: file.endsWith('.cts') ? 'babel' : 'none' },
      ],
    ],
  });
  return { ...found, run: toFunction(code, file, found.esm, found.awaits) };
}

/**
 * Whether a text is worth lexing. In a large bundle, `import(` is mostly in strings and comments.
 * An "@" put after it is harmless there, and a syntax error anywhere else.
 * @param {string} text @param {string} file
 */
function mayImport(text, file) {
  const marked = text.replace(MAYBE_IMPORT, (word, at) =>
    text[at - 1] === '.' && text[at - 2] !== '.' ? word : `${word}@`,
  );
  if (marked.length === text.length) return false;
  if (text.length < LARGE) return true;
  try {
    toFunction(marked, file, false, false);
    return false;
  } catch {
    return true;
  }
}

/** Turns each `import()` of a CommonJS module into a call of ours. @param {string} text */
function redirectImports(text) {
  /** @type {[{d: number, ss: number}[]]} */
  const [imports] = polyfill('es-module-lexer').parse(text);
  const starts = imports.filter(({ d }) => d >= 0).map(({ ss }) => ss);
  const ends = [0, ...starts.sort((a, b) => a - b).map((start) => start + 'import'.length)];
  return ends.map((end, index) => text.slice(end, starts[index])).join(IMPORT);
}

/** @param {string} text @param {string} file @returns {Compiled} */
function compileAnew(text, file) {
  const type = file.endsWith('.cjs') ? 'commonjs' : packageType(path.dirname(file));
  if (/\.(m[jt]s|cts)$/.test(file) || (type === 'module' && /\.[jt]s$/.test(file)))
    return throughBabel(text, file, 'module');
  if (file.endsWith('.ts'))
    return throughBabel(
      text,
      file,
      /\b(module\.exports|exports\.\w+ =|require\()/.test(text) ? 'unambiguous' : 'module',
    );
  try {
    const code = mayImport(text, file) ? redirectImports(text) : text;
    return { run: toFunction(code, file, false, false), esm: false, imports: [], awaits: false };
  } catch {
    // Babel either finds an ES module here, as Node would, or says better what is wrong.
    return throughBabel(text, file, type === 'commonjs' ? 'script' : 'unambiguous');
  }
}

/** @type {Map<string, {text: string, compiled: Compiled}>} */
const byFile = new Map();

/** @param {string} text @param {string} file */
export function compile(text, file) {
  let entry = byFile.get(file);
  if (entry?.text !== text)
    byFile.set(file, (entry = { text, compiled: compileAnew(text.replace(/^#!/, '//'), file) }));
  return entry.compiled;
}

/** @param {string} file */
export function readModule(file) {
  const files = host.remembered();
  // As on Node, a stray byte in a package's comment is no error.
  const lenient = () => (file.includes('node_modules') ? files.read(file, 'UTF-8') : null);
  return orThrow(files, files.readText(file) ?? lenient(), 'open', file);
}
