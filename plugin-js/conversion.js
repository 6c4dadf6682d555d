// Finds and converts the uses of media in one source file.
import { replaceCall, replaceComputedCall } from './calls.js';
import { lower, takesValues } from './declarations.js';
import { load } from './media.js';
import { hoist, replace } from './placement.js';
import { requestOf, written } from './requests.js';
import { starExports } from './stars.js';
import { surroundingsOf } from './surroundings.js';

/** @typedef {import('@babel/core').NodePath} Path */
/** @typedef {import('@babel/core').types.Node} Node */
/** @typedef {import('@babel/core').types.Statement} Statement */
/** @typedef {import('./surroundings.js').Surroundings} Surroundings */
/** @typedef {import('./requests.js').Request & Surroundings & {path: Path}} Use */

export const CALLS = 'CallExpression|ImportExpression|NewExpression';
const CALL_IN_TEXT = /\b(?:require|import|URL)\s*\(/;

/** @type {Surroundings} */
const OF_A_DECLARATION = { names: [], caught: false };

/** A plugin that is listed later may yet make a path of an alias. @param {Use} use */
const mayBeAnAlias = ({ parts, syntax }) => syntax !== 'new-url' && !/^[./]/.test(parts[0]);

export class Conversion {
  /** As the calls were written, by location, since other plugins may lower a `try` or an `await`
   * before this one's turn. @type {Map<object, Surroundings>} */
  surroundings = new Map();

  /** The specifier that each node had when it was left as it is. @type {Map<Node, string>} */
  passedOver = new Map();

  /** Aliases that name no file so far. @type {Map<Node, {path: Path, error: Error}>} */
  postponed = new Map();

  /** Whether a declaration was converted. */
  declared = false;

  /**
   * @param {typeof import('@babel/core')} api @param {import('./media.js').MediaHost} host
   * @param {import('./media.js').Settings} settings @param {import('@babel/core').PluginPass} pass
   */
  constructor(api, host, settings, pass) {
    this.t = api.types;
    this.template = api.template;
    this.host = host;
    this.settings = settings;
    this.pass = pass;
    this.program = pass.file.path;
  }

  /** @param {Path} path @returns {Use | undefined} */
  useAt(path) {
    const request = requestOf(this.settings, path);
    if (request === undefined) return undefined;
    if (path.parent.type === 'Program') return Object.assign(request, OF_A_DECLARATION, { path });
    // Another plugin may replace either the call or its specifier.
    const places = [path.node, request.node].map((node) => node.loc ?? node);
    const around =
      this.surroundings.get(places[0]) ??
      this.surroundings.get(places[1]) ??
      surroundingsOf(path, request.syntax);
    for (const place of places) this.surroundings.set(place, around);
    return { ...request, ...around, path };
  }

  /** All uses, in source order. */
  uses() {
    // Looking for calls takes a pass over the whole tree, so the text is asked first.
    const code = this.pass.file.code ?? '';
    const hasCalls = CALL_IN_TEXT.test(code) && this.settings.mention.test(code);
    /** @type {Use[]} */
    const uses = [];
    /** @param {Path} path */
    const look = (path) => {
      const use = this.useAt(path);
      if (use) uses.push(use);
    };
    for (const statement of this.program.get('body')) {
      if (takesValues(statement.node)) look(statement);
      else if (hasCalls) statement.traverse({ [CALLS]: look });
    }
    return uses;
  }

  /** Converts many uses, before Babel starts on the statements. @param {Use[]} uses */
  convertTogether(uses) {
    const replacements = this.convert(uses, true);
    if (replacements.size > 0) hoist(this.t, this.program, replacements);
  }

  /** Converts what Babel is visiting. @param {Path} path @param {boolean} [mayPostpone] */
  convertAt(path, mayPostpone = true) {
    const use = this.useAt(path);
    if (use === undefined || (mayPostpone && this.passedOver.get(path.node) === written(use)))
      return;
    this.postponed.delete(path.node);
    for (const heirs of this.convert([use], mayPostpone).values()) replace(this.t, path, heirs);
  }

  /** Has the last word on a node, if it was postponed and the others have had their turn. @param {Node} node */
  settle(node) {
    const waiting = this.postponed.get(node);
    if (waiting === undefined) return;
    const { path, error } = waiting;
    const request = requestOf(this.settings, path, node);
    if (path.node === node) this.convertAt(path, false);
    else if (request && written(request) === this.passedOver.get(node)) throw error;
  }

  /** Settles all that is still postponed. */
  finish() {
    for (const node of [...this.postponed.keys()]) this.settle(node);
  }

  /**
   * Replaces the calls.
   * @param {Use[]} uses @param {boolean} mayPostpone
   * @returns {Map<Statement, Statement[]>} what is to replace each declaration
   */
  convert(uses, mayPostpone) {
    const { t, template, program } = this;
    const isOptional = (/** @type {Use} */ use) => use.caught || (mayPostpone && mayBeAnAlias(use));
    const loaded = load(this.host, this.settings, this.pass, uses, isOptional);
    const starMayExport = starExports(
      t,
      program.node.body,
      loaded.flatMap(({ media }, index) =>
        media && uses[index].path.type === 'ExportAllDeclaration' ? [media] : [],
      ),
      (message) => this.warn(message),
    );
    const replacements = new Map();
    // From the last, so that a call inside another's specifier is replaced before that is moved.
    for (let index = uses.length - 1; index >= 0; index--) {
      const use = uses[index];
      const { path } = use;
      const { media, files, missing } = loaded[index];
      const site = { t, template, path };
      if (files?.size) replaceComputedCall(site, use, files);
      else if (media === undefined) this.passOver(use, missing);
      else if (path.parent.type !== 'Program') replaceCall(site, use, media);
      if (use.syntax === 'new-url') this.markConverted(path);
    }
    uses.forEach(({ path }, index) => {
      const { media } = loaded[index];
      if (media && takesValues(path.node))
        replacements.set(path.node, lower({ t, template, path }, path.node, media, starMayExport));
    });
    this.declared ||= replacements.size > 0;
    return replacements;
  }

  /** A `new URL()` that was converted still looks like media. @param {Path} path */
  markConverted(path) {
    const request = requestOf(this.settings, path);
    if (request) this.passedOver.set(path.node, written(request));
  }

  /** @param {Use} use @param {Error | undefined} missing */
  passOver(use, missing) {
    const { path, parts, caught } = use;
    this.passedOver.set(path.node, written(use));
    if (caught) return;
    if (missing) this.postponed.set(path.node, { path, error: missing });
    else if (parts.length > 1)
      this.warn(`no file matches ${JSON.stringify(written(use))}, so it is left as it is.`);
  }

  /** @param {string} message */
  warn(message) {
    console.warn(`${this.pass.filename ?? 'unknown file'}: ${message}`);
  }
}
