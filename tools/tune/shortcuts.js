// Edits to single places in the bundle, each of which does less work for the same result.

/**
 * @typedef {object} Shortcut
 * @property {string} why
 * @property {number[]} majors
 * @property {RegExp} anchor
 * @property {string} replacement
 */

/** @type {Shortcut[]} */
const SHORTCUTS = [
  {
    why: 'Freezing an object takes GraalJS quadratic time, and on Node these are not frozen.',
    majors: [7],
    anchor: /\/\*#__PURE__\*\/Object\.freeze\((?=\{\n {4}__proto__: null)/g,
    replacement: '(',
  },
  {
    why: 'Nothing can turn the debug log on, and the traversal calls it three times a node.',
    majors: [7],
    anchor: /\n +this\.debug\((key|"Skip\.\.\."|"Recursing into\.\.\.")\);/g,
    replacement: '',
  },
  {
    why: 'Most nodes have no visitor to call.',
    majors: [7, 8],
    anchor: /\bif \(_call\.call\((this|path), (opts\[key\]|opts\.enter|opts\.exit)\)\)/g,
    replacement: 'if ($2 && _call.call($1, $2))',
  },
  {
    why: 'Most nodes are of no type that can have a scope, which one look-up tells.',
    majors: [7, 8],
    anchor: /\n {2}function (isScope\$\d+)\(node, parent\) \{/g,
    replacement: `
  var scopeTypes;
  function $1(node, parent) {
    scopeTypes ??= new Set([...FLIPPED_ALIAS_KEYS$$1.Scopable, ...FLIPPED_ALIAS_KEYS$$1.Pattern, 'Placeholder']);
    if (!node || !scopeTypes.has(node.type)) return false;`,
  },
  {
    why: 'Most nodes have no comments to search for a source map.',
    majors: [7],
    anchor:
      /(\n {2}function extractComments\(regex, ast\) \{\n.*\n {4}traverseFast\(ast, function \(node\) \{)/g,
    replacement: `$1
      if (node.leadingComments === undefined && node.innerComments === undefined && node.trailingComments === undefined) {
        node.trailingComments = node.innerComments = node.leadingComments = undefined;
        return;
      }`,
  },
  {
    why: 'The parser inherits through a dozen classes, and contexts that share code search them all at each call.',
    majors: [7, 8],
    anchor: /\n +parserClassCache\.set\(key, cls\);/g,
    replacement: `
      for (var base = Object.getPrototypeOf(cls.prototype); base !== Object.prototype; base = Object.getPrototypeOf(base)) {
        for (var member of Object.getOwnPropertyNames(base)) {
          if (!Object.hasOwn(cls.prototype, member)) {
            Object.defineProperty(cls.prototype, member, Object.getOwnPropertyDescriptor(base, member));
          }
        }
      }$&`,
  },
  {
    why: 'In GraalJS a closure holds all variables around it, so this visitor would hold the first file for good.',
    majors: [7, 8],
    anchor:
      /(\n {2}var scopeVisitor;)([^]*?\(scopeVisitor = )(traverse\.visitors\.merge\([^]*?collectorVisitor\]\))/g,
    replacement: '$1\n  function newScopeVisitor() { return $3; }$2newScopeVisitor()',
  },
  {
    why: 'So would this one.',
    majors: [7, 8],
    anchor:
      /(\n {2}var rewriteThisVisitor;)([^]*?rewriteThisVisitor = )(environmentVisitor\([^]*?\n {6}\}\))/g,
    replacement: '$1\n  function newRewriteThisVisitor() { return $3; }$2newRewriteThisVisitor()',
  },
  {
    why: 'Each new name is tried against all made before it, and the cheapest test rules those out.',
    majors: [7],
    anchor:
      /( {6}do \{\n {8}uid = "_" \+ name;[^]*?\} while \()(.*) \|\| this\.hasReference\(uid\)\);/g,
    replacement: '      var taken = this.getProgramParent().references;\n$1taken[uid] || $2);',
  },
  {
    why: 'An array needs no iterator to be destructured.',
    majors: [8],
    anchor: /(\n {2}function _slicedToArray\((\w+), \w+\) \{\n {4}return )/g,
    replacement: '$1Array.isArray($2) ? $2 : ',
  },
  {
    why: 'Each copy of semver compiles 80 regular expressions, and uses a few.',
    majors: [7],
    anchor: /\b(re|safeRe)\[i\] = (new RegExp\(.*\));/g,
    replacement: `((i, compiled) => Object.defineProperty($1, i, { get: () => compiled ??= $2, enumerable: true }))(i);`,
  },
  {
    why: 'A leftover of bundling, which does nothing but load a module.',
    majors: [7],
    anchor: /\n {2}[\w$]+\.exports;/g,
    replacement: '',
  },
  {
    why: 'Copying a plugin from one table to the next must not load it.',
    majors: [7, 8],
    anchor: /\n {2}registerPlugins\(all\);/g,
    replacement:
      '\n  Object.defineProperties(availablePlugins, Object.getOwnPropertyDescriptors(all));',
  },
  {
    why: 'Nor must giving it a second name.',
    majors: [7, 8],
    anchor:
      /\n +all\[(legacyPluginAliases\[name\]|"proposal-unicode-sets-regex")\] = all\[(.*)\];/g,
    replacement: '\n  Object.defineProperty(all, $1, Object.getOwnPropertyDescriptor(all, $2));',
  },
  {
    why: 'Nor must adding it late.',
    majors: [7],
    anchor: /\n {2}all\[("[\w-]+")\] = ([\w$]+);/g,
    replacement:
      '\n  Object.defineProperty(all, $1, { get: () => $2, enumerable: true, configurable: true });',
  },
];

/** @param {string} script @param {number} major */
export function takeShortcuts(script, major) {
  return SHORTCUTS.filter(({ majors }) => majors.includes(major)).reduce(
    (text, { anchor, replacement }) => {
      if (text.search(anchor) < 0)
        throw new Error(`The Babel ${major} bundle lacks the anchor ${anchor}`);
      return text.replace(anchor, replacement);
    },
    script,
  );
}
