// Changes when the bundle's parts are reached for: never earlier than they are used.
import { block, identifier } from './syntax.js';

/** @typedef {import('./syntax.js').Node} Node */
/** @typedef {import('./scopes.js').Scopes} Scopes */

/** The tables of parser plugins, plugins and presets. */
const TABLES = ['mixinPlugins', 'all', 'availablePresets'];

/** Characters of code from which a CommonJS module is worth running late. */
const LARGE_MODULE = 5000;

/**
 * A bundled CommonJS module is a function `requireX` that runs once. Where another one takes a
 * large module at its top and uses it only in functions, those call for it themselves.
 * @param {Scopes} scopes
 */
export function requireLate(scopes) {
  for (const scope of scopes.top.childScopes) {
    if (!(/** @type {Node} */ (scope.block).id?.name.startsWith('require'))) continue;
    for (const variable of scope.variables) {
      const declarator = /** @type {Node | undefined} */ (variable.defs[0]?.node);
      const callee =
        declarator?.init?.arguments?.length === 0 ? declarator.init.callee.name : undefined;
      const module = callee?.startsWith('require')
        ? scopes.top.set.get(callee)?.defs[0].node
        : undefined;
      const uses = variable.references.filter((use) => !use.init);
      const late = uses.every((use) => use.isReadOnly() && use.from.variableScope !== scope);
      if (declarator && module && module.end - module.start >= LARGE_MODULE && late) {
        for (const use of uses)
          scopes.replace(use.identifier, { ...declarator.init, callee: identifier(callee) });
        declarator.init = null;
      }
    }
  }
}

/**
 * Turns the entries of the tables into getters, so that a plugin is loaded when it is asked for.
 * @param {Scopes} scopes
 */
export function listLate(scopes) {
  for (const name of TABLES) {
    const table = scopes.top.set.get(name)?.defs[0].node.init;
    if (table?.type !== 'ObjectExpression') throw new Error(`The bundle lacks the table ${name}`);
    for (const entry of table.properties) {
      const value = /** @type {Node} */ (entry.value);
      const body = block([{ type: 'ReturnStatement', argument: value }]);
      // An object literal must stay one object, since Babel tells presets apart by identity.
      if (value.type === 'Identifier' || value.type === 'MemberExpression') {
        Object.assign(entry, {
          kind: 'get',
          shorthand: false,
          value: { type: 'FunctionExpression', params: [], body },
        });
      } else if (value.type === 'ObjectExpression') {
        const kept = `${name}$$${table.properties.indexOf(entry)}`;
        const declaration = scopes.statementOf(table);
        declaration.declarations.push({
          type: 'VariableDeclarator',
          id: identifier(kept),
          init: null,
        });
        body.body[0].argument = {
          type: 'AssignmentExpression',
          operator: '??=',
          left: identifier(kept),
          right: value,
        };
        Object.assign(entry, {
          kind: 'get',
          value: { type: 'FunctionExpression', params: [], body },
        });
      }
    }
  }
}

/**
 * A module's namespace, such as `t`, has a getter for each export. A function needs none.
 * @param {Scopes} scopes
 * @param {Node} limit the statement before which functions stay in the main script
 * @param {number} largest the size up to which they do
 */
export function exportDirectly(scopes, limit, largest) {
  for (const statement of scopes.bundle.body.body) {
    for (const entry of statement.declarations?.[0].init?.properties ?? []) {
      const returned = entry.kind === 'get' ? entry.value.body.body[0]?.argument : undefined;
      const variable =
        returned?.type === 'Identifier' ? scopes.top.set.get(returned.name) : undefined;
      const node = /** @type {Node | undefined} */ (variable?.defs[0].node);
      const constant =
        node?.type === 'FunctionDeclaration' && !variable?.references.some((use) => use.isWrite());
      if (constant && node.start < limit.start && node.end - node.start < largest) {
        Object.assign(entry, { kind: 'init', value: returned });
      }
    }
  }
}
