// Decides which of the bundle's top-level statements can wait until something uses what they declare.
import { isFunction, walk } from './syntax.js';

/** @typedef {import('./syntax.js').Node} Node */
/** @typedef {import('./scopes.js').Scopes} Scopes */

/** Characters from which a function or a table in Babel's core is worth a script of its own. */
export const LARGE = 8000;

/** Characters up to which an inert part with one user goes into that user's script. */
const SMALL = 3000;

/** The first statement after Babel's core. From here on there are plugins, presets and their helpers. @param {Scopes} scopes */
export function firstPluginStatement(scopes) {
  const declare = scopes.top.set.get('declare');
  if (!declare) throw new Error('The bundle lacks the function declare');
  return /** @type {Node} */ (declare.defs[0].node);
}

/** Statements that must run together. */
class Groups {
  /** @type {Map<Node, Node>} */
  #leaders = new Map();

  /** @param {Node} statement @returns {Node} */
  of(statement) {
    const next = this.#leaders.get(statement);
    if (!next) return statement;
    const leader = this.of(next);
    this.#leaders.set(statement, leader);
    return leader;
  }

  /** @param {Node} one @param {Node} other */
  join(one, other) {
    if (this.of(one) !== this.of(other)) this.#leaders.set(this.of(other), this.of(one));
  }
}

/**
 * @param {Scopes} scopes
 * @returns {Node[][]} parts, each of statements in their order; no parts use each other in a circle
 */
export function findParts(scopes) {
  /** @type {Node[]} */
  const all = scopes.bundle.body.body;
  const plugins = firstPluginStatement(scopes).start;
  const groups = new Groups();
  /** The statements that each statement needs. @type {Map<Node, Set<Node>>} */
  const needs = new Map(all.map((statement) => [statement, new Set()]));
  /** @type {Set<Node>} */
  const subjected = new Set();

  for (const variable of scopes.top.variables.filter(
    ({ defs }) => defs[0] && defs[0].type !== 'Parameter',
  )) {
    const [home, ...others] = variable.defs.map(({ node }) => scopes.statementOf(node));
    for (const other of others) groups.join(home, other);
    // A part gets other parts' variables by value, so one that changes stays with all its users.
    const changes = variable.references.some(
      (use) => use.isWrite() && use.from.variableScope !== scopes.top,
    );
    for (const use of variable.references) {
      const user = scopes.statementOf(use.identifier);
      needs.get(user)?.add(home);
      const atLoad =
        use.from.variableScope === scopes.top ||
        user.expression?.callee?.property?.name === 'forEach';
      if (changes || use.isWrite() || (atLoad && isSubject(use.identifier, scopes))) {
        groups.join(home, user);
        subjected.add(user);
      }
    }
  }

  /** @param {Node} statement */
  const canWait = (statement) =>
    statement.start < plugins
      ? isInert(statement)
      : statement.type.endsWith('Declaration') ||
        (subjected.has(statement) && statement.type !== 'ReturnStatement');
  /** @param {Node} statement */
  const gainsByWaiting = (statement) =>
    statement.start >= plugins || statement.end - statement.start >= LARGE;
  const pinned = ['all', 'availablePlugins', 'availablePresets', 'declare'].map((name) =>
    scopes.statementOf(/** @type {object} */ (scopes.top.set.get(name)?.defs[0].node)),
  );
  const deferred = [...membersOf(all, groups).values()]
    .filter((members) => members.every((member) => canWait(member) && !pinned.includes(member)))
    .filter((members) => members.some(gainsByWaiting))
    .flat();

  joinCircles(deferred, groups, needs);
  joinSmallParts(all, deferred, groups, needs);
  return [
    ...membersOf(
      deferred.sort((one, other) => one.start - other.start),
      groups,
    ).values(),
  ];
}

/**
 * Whether a statement that runs at load may change the object of this name: `x.a = …`, `x.add(…);`,
 * or, as a whole statement, `Object.assign(x, …)` or `(function (module) {…})(x)`.
 * @param {object} name @param {Scopes} scopes
 */
function isSubject(name, scopes) {
  let node = name;
  while (scopes.parent(node).object === node) node = scopes.parent(node);
  const parent = scopes.parent(node);
  if (parent.type === 'AssignmentExpression') return parent.left === node;
  if (parent.type !== 'CallExpression' || scopes.parent(parent).type !== 'ExpressionStatement')
    return false;
  const copies = parent.callee.object?.name === 'Object';
  return copies ? parent.arguments[0] === node : parent.callee !== name;
}

/** Whether a statement only declares a function or plain data. @param {Node} statement */
function isInert(statement) {
  if (statement.type !== 'VariableDeclaration') return statement.type === 'FunctionDeclaration';
  const { init } = statement.declarations[0];
  let plain = true;
  if (init && !isFunction(init)) {
    walk(init, ({ type, value }) => {
      const entry = type === 'Property' && value.type !== 'Identifier';
      plain &&=
        entry ||
        /^(Literal|Identifier|UnaryExpression|ObjectExpression|ArrayExpression)$/.test(type);
    });
  }
  return plain;
}

/** @param {Node[]} statements @param {Groups} groups */
function membersOf(statements, groups) {
  /** @type {Map<Node, Node[]>} */
  const members = new Map();
  for (const statement of statements) {
    const leader = groups.of(statement);
    if (!members.get(leader)?.push(statement)) members.set(leader, [statement]);
  }
  return members;
}

/**
 * For each group, the other groups that it needs.
 * @param {Node[]} statements @param {Groups} groups @param {Map<Node, Set<Node>>} needs
 */
function graph(statements, groups, needs) {
  return new Map(
    [...membersOf(statements, groups)].map(([leader, members]) => {
      const needed = new Set(
        members.flatMap((member) => [...(needs.get(member) ?? [])]).map((home) => groups.of(home)),
      );
      needed.delete(leader);
      return [leader, needed];
    }),
  );
}

/** @param {Node[]} deferred @param {Groups} groups @param {Map<Node, Set<Node>>} needs */
function joinCircles(deferred, groups, needs) {
  const edges = graph(deferred, groups, needs);
  const reach = new Map(
    [...edges].map(([leader, next]) => {
      const reached = new Set(next);
      for (const found of reached)
        for (const further of edges.get(found) ?? []) reached.add(further);
      return [leader, reached];
    }),
  );
  for (const [leader, reached] of reach) {
    for (const other of reached) if (reach.get(other)?.has(leader)) groups.join(leader, other);
  }
}

/** @param {Node[]} all @param {Node[]} deferred @param {Groups} groups @param {Map<Node, Set<Node>>} needs */
function joinSmallParts(all, deferred, groups, needs) {
  /** @type {Map<Node, Node[]>} */
  const users = new Map();
  for (const [user, needed] of graph(all, groups, needs)) {
    for (const leader of needed) if (!users.get(leader)?.push(user)) users.set(leader, [user]);
  }
  const parts = membersOf(deferred, groups);
  const small = [...parts].filter(
    ([, members]) =>
      members.every(isInert) &&
      members.reduce((sum, { start, end }) => sum + end - start, 0) <= SMALL,
  );
  // Users stand after what they use, so going backwards finds them joined already.
  for (const [leader] of small.sort(([one], [other]) => other.start - one.start)) {
    const own = users.get(leader) ?? [];
    const joined = new Set(own.map((user) => groups.of(user)));
    if (joined.size === 1 && own.every((user) => parts.has(user))) groups.join(own[0], leader);
  }
}
