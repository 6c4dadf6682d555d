// Takes Babel's errors apart into the fields of a BabelException.
import { unavailable } from './node/node-errors.js';

/** The codes that Babel gives to what fails once it has a config and is at work on the source. */
const SOURCE_CODES = /^BABEL_(PARSE|TRANSFORM|GENERATE)_ERROR$|^BABEL_PARSER_|^BABEL_SYNTAX_ERROR$/;

/** A run of lines such as `> 1 | code` and `    | ^`. */
const CODE_FRAME = /(?:\n[> ] *\d* \|.*)*\n> *\d+ \|.*(?:\n[> ] *\d* \|.*)*/;

/** @type {WeakMap<object, {line: number, column: number}>} */
const positions = new WeakMap();

/**
 * Babel writes the position of a plugin's error only into its frame. This keeps it as numbers too.
 * @param {{prototype: {buildCodeFrameError: Function}}} File Babel's class
 */
export function locateCodeFrameErrors({ prototype }) {
  const build = prototype.buildCodeFrameError;
  /** @param {{loc?: {start: {line: number, column: number}}} | undefined} node @param {unknown[]} rest */
  prototype.buildCodeFrameError = function (node, ...rest) {
    const error = build.call(this, node, ...rest);
    if (node?.loc) positions.set(error, node.loc.start);
    return error;
  };
}

/** @type {WeakMap<object, string>} */
const configFiles = new WeakMap();

/**
 * Notes the config file that an error is about, which Babel would show in a stack trace only.
 * @template T @param {T} error @param {string} file
 */
export function blameConfig(error, file) {
  if (error instanceof Object && !configFiles.has(error)) configFiles.set(error, file);
  return error;
}

/**
 * Babel and plugins often wrap an error in another, and keep only its message.
 * @param {any} error
 */
export function isStackOverflow(error) {
  return String(error?.message).split('\n', 1)[0].includes('Maximum call stack size exceeded');
}

/** Packages test for these globals, so they cannot be stand-ins that refuse by themselves. */
const ABSENT_GLOBAL =
  /\b(WebAssembly|fetch|crypto|navigator|Blob|File|FormData|Headers|Request|Response|MessageChannel|BroadcastChannel|WebSocket|(?:Dec|C)ompressionStream|Text(?:En|De)coderStream) is not defined/;

/** The engine's own `import()`, which has no files. It is left only in code that no loader saw. */
const ENGINE_IMPORT = /[Oo]peration is not allowed for/;

/** @param {string} message @param {any} error */
export function explain(message, error) {
  const what = ENGINE_IMPORT.test(message)
    ? 'import() in a string given to eval or Function'
    : ABSENT_GLOBAL.exec(message)?.[1];
  if (what === undefined) return message;
  const user = /.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(error?.stack)?.[1];
  return `${message}\n${unavailable(what, user && `the package ${user}`)}`;
}

/**
 * @param {any} error whatever was thrown
 * @param {string | null} file the source's absolute path
 */
export function describeError(error, file) {
  const message = explain(
    typeof error?.message === 'string' ? error.message : String(error),
    error,
  );
  const code = typeof error?.code === 'string' ? error.code : undefined;
  const names = file === null ? ['unknown file: ', 'unknown: '] : [`${file}: `];
  const prefix = names.find((name) => message.startsWith(name));
  const fromSource =
    prefix !== undefined && (SOURCE_CODES.test(code ?? '') || positions.has(error));
  const position = fromSource ? (positions.get(error) ?? error.loc?.start ?? error.loc) : undefined;
  const frame = fromSource ? CODE_FRAME.exec(message)?.[0] : undefined;
  const config = configFiles.get(error);
  const unframed = frame === undefined ? message : message.replace(frame, '');
  return {
    kind: code === 'BABEL_BRIDGE_FORBIDDEN' ? 'FORBIDDEN' : fromSource ? 'SOURCE' : 'CONFIG',
    message: config === undefined || message.includes(config) ? message : `${config}: ${message}`,
    configFile: config,
    reason: unframed
      .slice(prefix?.length ?? 0)
      .replace(/\n{3,}/g, '\n\n')
      .trim(),
    line: Number.isInteger(position?.line) ? position.line : undefined,
    column: Number.isInteger(position?.column) ? position.column : undefined,
    frame: frame?.slice(1),
    code,
  };
}
