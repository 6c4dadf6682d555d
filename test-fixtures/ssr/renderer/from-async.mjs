// Calls Array.fromAsync, and renders one line for each outcome. Chromium must give the same lines.
async function* count() {
  yield 1;
  yield 2;
}
class List extends Array {}

const CALLS = [
  () => Array.fromAsync(count()),
  () => Array.fromAsync(count(), async function (item, index) { return item * this.factor + index; }, { factor: 10 }),
  () => Array.fromAsync(new Set([Promise.resolve('a'), 'b'])),
  () => Array.fromAsync({ length: 2, 0: Promise.resolve('a') }),
  () => Array.fromAsync('a😀'),
  () => Array.fromAsync(new Response('ab').body, (chunk) => chunk.length),
  () => Array.fromAsync([Promise.reject(new RangeError())]),
  () => Array.fromAsync(null),
  () => Array.fromAsync([], 'map'),
  async () => [(await List.fromAsync([1])) instanceof List, Array.fromAsync.length],
];

export async function render() {
  const lines = [];
  for (const call of CALLS) lines.push(await call().then(JSON.stringify, (error) => `throws ${error.name}`));
  return lines.join('\n');
}
