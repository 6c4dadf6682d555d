// Measures babel-bridge and its peers in turn, and prints a table of ratios.
// Usage: node bench/run.js [CASE...]
import { CASES } from './cases.js';
import { describeMachine, prepare } from './programs.js';

/** @param {number} ms */
function time(ms) {
  const [value, unit] = ms >= 1000 ? [ms / 1000, 's'] : ms >= 1 ? [ms, 'ms'] : [ms * 1000, 'µs'];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

/** @param {import('./programs.js').Measure} measure */
const cell = ({ ms, megabytes }) => `${time(ms)}, ${Math.round(megabytes)} MB`;

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
const unknown = names.filter((name) => !Object.hasOwn(CASES, name));
if (unknown.length > 0) {
  console.error(
    `No case is called ${unknown.join(', ')}. There are: ${Object.keys(CASES).join(', ')}`,
  );
  process.exit(2);
}

prepare();
console.log(`${describeMachine()}\n`);
console.log('| case | work | against | ours | theirs | time ratio | target |');
console.log('| --- | --- | --- | --- | --- | --- | --- |');
const notes = [];
for (const name of names) {
  for (const { work, against, ours, theirs, target, note } of await CASES[name]()) {
    if (note) notes.push(`${name}: ${note}`);
    const ratio = ours.ms / theirs.ms;
    const shown = ratio < 0.1 ? `1/${Math.round(1 / ratio)}` : ratio.toFixed(2);
    const limit = target && (target < 0.4 ? `1/${Math.round(1 / target)}` : target);
    const verdict = target ? `${limit}: ${ratio <= target ? 'met' : '**missed**'}` : '';
    console.log(
      `| ${[name, work, against, cell(ours), cell(theirs), shown, verdict].join(' | ')} |`,
    );
  }
}
for (const note of notes) console.log(`\n${note}`);
