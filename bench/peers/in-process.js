// Node's side of InProcess.java, with the same arguments. Packages resolve from the working directory.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { filesIn, report } from './rounds.js';

const [what, folder, warmUp] = process.argv.slice(2);
const peer = createRequire(resolve('package.json'));
const files = filesIn(folder);

if (what === 'probe') {
  const { readMediaAttributes } = peer('leather');
  report(files, Number(warmUp), (file) => readMediaAttributes(file).width);
} else {
  const { transformSync } = peer('@babel/core');
  const sources = new Map(files.map((file) => [file, readFileSync(file, 'utf8')]));
  const transform = (/** @type {string} */ filename) =>
    transformSync(sources.get(filename), { filename }).code.length;
  if (what === 'once') {
    transformSync('const twice = (n) => [n, n]; twice(1);', { filename: 'index.js' });
    const start = performance.now();
    files.forEach(transform);
    console.log(performance.now() - start);
  } else {
    report(files, Number(warmUp), transform);
  }
}
