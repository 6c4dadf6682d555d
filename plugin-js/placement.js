// Puts the statements that replace a declaration into the program, and into its scope.
import { handOver } from './comments.js';

/** @typedef {import('@babel/core').types.Statement} Statement */
/** @typedef {import('@babel/core').NodePath<import('@babel/core').types.Program>} Program */
/** @typedef {import('@babel/core').NodePath} Path */
/** @typedef {import('./values.js').Types} Types */

/**
 * Rewrites the program's body in one go, which is safe until Babel starts on its statements. A
 * path's own methods would take time in the square of the number of imports.
 * @param {Types} t @param {Program} program @param {Map<Statement, Statement[]>} replacements
 */
export function hoist(t, program, replacements) {
  const { body } = program.node;
  /** @type {Statement[]} */
  const head = [];
  /** @type {Statement[]} */
  const rest = [];
  /** @type {import('@babel/core').types.Comment[]} */
  let orphans = [];
  for (const node of body) {
    const heirs = replacements.get(node);
    const atHead = rest.length === 0 && (heirs !== undefined || t.isImportDeclaration(node));
    if (heirs !== undefined) {
      // A comment stays where it was written, though its import moves up.
      orphans.push(...handOver(t, node, atHead ? heirs : []));
      if (atHead) heirs.forEach((heir) => (heir.loc = node.loc));
    }
    const first = heirs === undefined ? node : atHead ? heirs[0] : undefined;
    if (first !== undefined && orphans.length > 0) {
      t.addComments(first, 'leading', orphans);
      orphans = [];
    }
    if (heirs !== undefined) head.push(...heirs);
    else (atHead ? head : rest).push(node);
  }
  body.length = 0;
  for (const node of [...head, ...rest]) body.push(node);
  if (orphans.length > 0)
    t.addComments(body.at(-1) ?? program.node, body.length > 0 ? 'trailing' : 'inner', orphans);

  const added = new Set([...replacements.values()].flat());
  for (const path of program.get('body')) if (added.has(path.node)) register(path);
}

/** The statements that {@link replace} has put at the head of a program. @type {WeakSet<object>} */
const placed = new WeakSet();

/** What an import's constants may follow: other imports, and what Babel's plugins put on top.
 * @param {Statement} node */
const belongsToHead = (node) =>
  node.type === 'ImportDeclaration' ||
  placed.has(node) ||
  Reflect.get(node, '_compact') === true ||
  Reflect.get(node, '_blockHoist') > 1;

/**
 * Replaces the declaration that Babel is visiting, with the same outcome as {@link hoist}.
 * @param {Types} t @param {Path} path @param {Statement[]} heirs
 */
export function replace(t, path, heirs) {
  const { node } = path;
  const body = /** @type {Statement[]} */ (path.container);
  const index = Number(path.key);
  const end = placed.has(body[index - 1]) ? index : body.findIndex((one) => !belongsToHead(one));
  const atHead = end < 0 || end >= index;
  for (const heir of heirs) {
    placed.add(heir);
    Reflect.set(heir, '_blockHoist', Reflect.get(node, '_blockHoist'));
    if (atHead) heir.loc = node.loc;
  }
  if (atHead && heirs.length > 0) {
    handOver(t, node, heirs);
    const paths = heirs.length > 1 ? path.replaceWithMultiple(heirs) : path.replaceWith(heirs[0]);
    paths.forEach(register);
    return;
  }
  for (const added of heirs.length > 0 ? path.getSibling(end).insertBefore(heirs) : []) {
    register(added);
    path.requeue(added);
  }
  // Babel hands a removed statement's comments to its neighbours, if it has any.
  const comments = handOver(t, node, []);
  t.removeComments(node);
  if (body.length === 1) t.addComments(path.parent, 'inner', comments);
  else t.addComments(node, 'leading', comments);
  // Or Babel would remove their bindings too, which are the constants' by now.
  Reflect.set(node, 'specifiers', []);
  path.remove();
}

/** Makes the scope say what a fresh crawl would, at a fraction of the cost. @param {Path} path */
function register(path) {
  const { scope } = path;
  /** @param {Path} use */
  const refer = (use) => use.isIdentifier() && scope.getBinding(use.node.name)?.reference(use);

  if (path.isVariableDeclaration()) {
    const [declarator] = path.get('declarations');
    const { id, init } = declarator.node;
    const imported = id.type === 'Identifier' ? scope.getOwnBinding(id.name) : undefined;
    if (imported) Object.assign(imported, { kind: 'const', path: declarator, identifier: id });
    else scope.registerDeclaration(path);

    if (init?.type === 'Identifier') refer(/** @type {Path} */ (declarator.get('init')));
    const last = init?.type === 'ObjectExpression' ? init.properties.length - 1 : -1;
    if (
      init?.type === 'ObjectExpression' &&
      Reflect.get(init.properties[last], 'value').type === 'Identifier'
    )
      refer(/** @type {Path} */ (declarator.get(`init.properties.${last}.value`)));
  } else if (path.isImportDeclaration()) {
    for (const specifier of path.get('specifiers')) {
      const type = scope.getOwnBinding(specifier.node.local.name);
      if (type) Object.assign(type, { path: specifier, identifier: specifier.node.local });
    }
  } else if (path.isExportNamedDeclaration() && !path.node.source) {
    for (const specifier of path.get('specifiers'))
      refer(/** @type {Path} */ (specifier.get('local')));
  }
}
