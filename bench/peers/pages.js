// Renders the bundle in `dist` with `props.json`, and answers the commands `time SECONDS` and `load`
// as Pages.java does. It leaves the page in `expected.html`.
import { readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const CLIENTS = 32;
const LOAD_MS = 5000;

const { server, scripts, styles } = JSON.parse(readFileSync('dist/manifest.json', 'utf8'));
const { render } = await import(pathToFileURL(`dist/${server}`).href);
const props = JSON.parse(readFileSync('props.json', 'utf8'));

/** @returns {Promise<Response>} */
const page = () =>
  render({
    request: new Request('https://shop.example/shop/lamps?sort=price'),
    props,
    propsJson: JSON.stringify(props),
    assets: { scripts, styles },
  });

/** Reads pages to their end for some time, and counts them. @param {number} ms */
async function client(ms) {
  let count = 0;
  for (const start = performance.now(); performance.now() - start < ms; count++) {
    const reader = /** @type {ReadableStream} */ ((await page()).body).getReader();
    while (!(await reader.read()).done);
    // As in a server, other tasks get their turn between requests. React's would pile up otherwise.
    await setImmediate();
  }
  return count;
}

/** @param {number} clients @param {number} ms @returns {Promise<number>} milliseconds a page */
async function measure(clients, ms) {
  const start = performance.now();
  const counts = await Promise.all(Array.from({ length: clients }, () => client(ms)));
  return (performance.now() - start) / counts.reduce((sum, count) => sum + count);
}

writeFileSync('expected.html', await (await page()).text());
console.log(performance.now());
for await (const line of createInterface(process.stdin)) {
  const [command, seconds] = line.split(' ');
  if (command === 'load') {
    console.log(JSON.stringify({ pagesASecond: [1000 / (await measure(CLIENTS, LOAD_MS))] }));
  } else {
    const msBySecond = [];
    while (msBySecond.length < Number(seconds)) msBySecond.push(await measure(1, 1000));
    console.log(JSON.stringify(msBySecond));
  }
}
process.exit();
