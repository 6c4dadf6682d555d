// Random functions full of jumps must do the same, step by step, once the jumps are removed.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { generate } from 'astring';
import { removeJumps } from '../tune/jumps.js';
import { expression, walk } from '../tune/syntax.js';

function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % below;
  };
}

function randomFunction(random) {
  let serial = 0;
  const pick = (choices) => choices[random(choices.length)];
  const ask = () => `ask(${++serial})`;
  const list = (place) => Array.from({ length: random(4) }, () => statement(place)).join('\n');
  function statement(place) {
    const id = ++serial;
    const inner = { ...place, depth: place.depth + 1 };
    const loop = {
      ...inner,
      jumps: [...place.jumps, 'break;', 'continue;', `break l${id};`, `continue l${id};`],
    };
    const simple = [
      () => `${ask()};`,
      () => pick(place.jumps),
      () => `if (${ask()} > 1) ${pick(place.jumps)}`,
    ];
    const cases = () => {
      const tests = [
        'case 0',
        'case 1',
        'case 2',
        pick(['default', 'default', 'case 3', `case ${ask()}`, 'case 1']),
      ];
      const body = { ...inner, jumps: [...place.jumps, 'break;', 'break;', 'break;'] };
      return tests
        .map(() => random(9))
        .map((key, i) => [key, tests[i]])
        .sort()
        .map(([, head]) => `${head}: ${list(body)}`)
        .join('\n');
    };
    const compound = [
      () => `if (${ask()} > 1) { ${list(inner)} } else { ${list(inner)} }`,
      () => `if (${ask()} > 0) { ${list(inner)} }`,
      () => `l${id}: for (${ask()}; ${ask()} > 0; ${ask()}) { ${list(loop)} }`,
      () => `l${id}: for (;;) { ${ask()}; ${list(loop)} }`,
      () => `l${id}: while (${ask()} > 0) { ${list(loop)} }`,
      () => `l${id}: do { ${list(loop)} } while (${ask()} > 1);`,
      () => `l${id}: for (var k${id} in { a: 1, b: 2 }) { ${list(loop)} }`,
      () => `l${id}: { ${list({ ...inner, jumps: [...place.jumps, `break l${id};`] })} }`,
      () => `switch (${ask()}) { ${cases()} }`,
      () => `switch (${ask()}) { ${cases()} }`,
      () => `try { ${list(inner)} } catch (e) { ${ask()}; ${list(inner)} }`,
      () => `try { ${list(inner)} } finally { if (${ask()} > 1) throw ${id}; }`,
      () => `try { ${list(inner)} } finally { ${list(inner)} }`,
    ];
    return pick(place.depth > 3 || random(2) ? simple : compound)();
  }
  const place = { depth: 0, jumps: ['return;', 'return ask(0);', 'return "early";', 'throw 0;'] };
  return `function (ask) { ${list(place)} ${list(place)} ${pick(['', 'return "late";'])} }`;
}

/** The steps that a function takes, and how it ends. Endless ones are cut off alike. */
function trace(compiled, seed) {
  const random = seeded(seed);
  const steps = [];
  const ask = (id) => {
    if (steps.push(id) > 200) throw 'endless';
    return random(4);
  };
  try {
    return { steps, returned: compiled(ask) };
  } catch (thrown) {
    return { steps, thrown };
  }
}

function rewritten(source) {
  const tree = expression(source);
  removeJumps(tree);
  return tree;
}

const compile = (source) => (0, eval)(`'use strict'; (${source})`);

test('rewritten functions take the same steps to the same end', () => {
  let changed = 0;
  for (let seed = 1; seed <= 3000; seed++) {
    const source = randomFunction(seeded(seed));
    // A finalizer that jumps can swallow the cut-off.
    if (/for \(;;\)/.test(source) && /finally \{ (?!if)/.test(source)) continue;
    const text = generate(rewritten(source));
    changed += text.includes('$$result');
    const [before, after] = [compile(source), compile(text)];
    for (let run = 1; run <= 20; run++)
      assert.deepEqual(trace(after, run), trace(before, run), `${source}\n${text}`);
  }
  assert.ok(changed > 1000, `only ${changed} functions were rewritten`);
});

test('one return is left, at the end', () => {
  const tree = rewritten(`function (list) {
    if (!list) return 0;
    for (var i = 0; i < list.length; i++) {
      switch (list[i]) { case 1: continue; case 2: case 3: return i; default: break; }
    }
    return -1;
  }`);
  const jumps = [];
  walk(tree, (node) => /^(Return|Break|Continue)/.test(node.type) && jumps.push(node));
  assert.deepEqual(jumps, [tree.body.body.at(-1)]);
  assert.equal(compile(generate(tree))([1, 7, 3, 2]), 2);
});

test('a returned function stays without a name', () => {
  const make = compile(
    generate(rewritten('function (a) { if (a) return function () {}; return () => {}; }')),
  );
  assert.deepEqual([make(true).name, make(false).name], ['', '']);
});
