// Prints the plugin's constants ahead of Babel's generator, to the very text that it would give.
// The generator takes some hundred calls for each, which is most of the time in a file of imports.
import { finished } from './values.js';

/** @typedef {import('@babel/core').types.Node} Node */
/** @typedef {import('@babel/core').types.Statement} Statement */

/** Babel and JSON escape these alike. */
const PLAIN_TEXT = /^[\t\n\r -~]*$/;

/** Options of the generator that have no say in how a constant is printed. */
const HARMLESS = new Set(['filename', 'sourceRoot', 'sourceFileName', 'comments']);

/** From this length on, `compact: "auto"` is on. */
const COMPACT_FROM = 500_000;

/**
 * Whether the tree is wanted only as text, in the generator's usual format and with no source map.
 * @param {import('@babel/core').BabelFile} file
 */
export const isPrintedPlainly = ({ opts, code }) =>
  !opts.ast &&
  Object.entries(opts.generatorOpts ?? {}).every(
    ([name, value]) =>
      !value ||
      HARMLESS.has(name) ||
      (name === 'compact' && value === 'auto' && (code ?? '').length < COMPACT_FROM),
  );

/** Whether another plugin has added to a node something that is printed. @param {Node} node */
const isAdorned = (node) =>
  node.leadingComments?.length ||
  node.trailingComments?.length ||
  node.innerComments?.length ||
  node.extra ||
  '_compact' in node;

/** @param {import('@babel/core').types.ObjectExpression} object @returns {string | undefined} */
function objectText({ properties }) {
  let text = '{';
  for (let index = 0; index < properties.length; index++) {
    const field = properties[index];
    if (field.type !== 'ObjectProperty' || field.computed || isAdorned(field)) return undefined;
    const { key, value } = field;
    const plain =
      value.type === 'StringLiteral'
        ? PLAIN_TEXT.test(value.value)
        : value.type === 'NumericLiteral' && value.value >= 0 && value.value < 1e21;
    if (!plain || key.type !== 'Identifier' || isAdorned(key) || isAdorned(value)) return undefined;
    text += `${index > 0 ? ',' : ''}\n  ${key.name}: ${JSON.stringify(Reflect.get(value, 'value'))}`;
  }
  return properties.length > 0 ? `${text}\n}` : undefined;
}

/** The text of a media object's declaration, without its semicolon. @param {Statement} node */
function constantText(node) {
  if (node.type !== 'VariableDeclaration' || node.declarations.length !== 1) return undefined;
  const [declarator] = node.declarations;
  const { id, init } = declarator;
  if (init?.type !== 'ObjectExpression' || !finished.has(init)) return undefined;
  if (id.type !== 'Identifier' || id.typeAnnotation || [node, declarator, id, init].some(isAdorned))
    return undefined;
  const object = objectText(init);
  return object && `${node.kind} ${id.name} = ${object}`;
}

/**
 * Replaces each run of such constants with one identifier, whose name the generator copies out.
 * @param {import('@babel/core').types.Program} program which is of no other use afterwards
 */
export function printConstants(program) {
  /** @type {Statement[]} */
  const body = [];
  /** @type {import('@babel/core').types.Identifier | undefined} */
  let run;
  for (const node of program.body) {
    const text = constantText(node);
    if (text === undefined) {
      run = undefined;
      body.push(node);
    } else if (run === undefined) {
      run = { type: 'Identifier', name: text };
      body.push({ type: 'ExpressionStatement', expression: run, loc: node.loc });
    } else run.name += `;\n${text}`;
  }
  program.body = body;
}
