// Node's side of InProcess.java, with the same arguments. Packages resolve from the working directory.
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { filesIn, median, report } from './rounds.js';

const MEDIA_PASSES = 5;

const [what, folder, seconds] = process.argv.slice(2);
const warmUp = Number(seconds);
const peer = createRequire(resolve('package.json'));
const files = filesIn(folder);

if (what === 'probe') {
  const { readMediaAttributes } = peer('leather');
  report(files, warmUp, (file) => readMediaAttributes(file).width);
} else {
  const { transformSync } = peer('@babel/core');
  const sources = new Map(files.map((file) => [file, readFileSync(file, 'utf8')]));
  const transform = (/** @type {string} */ filename) =>
    transformSync(sources.get(filename), { filename }).code.length;
  if (what === 'media') {
    const pass = () => {
      rmSync('out', { recursive: true, force: true });
      const start = performance.now();
      files.forEach(transform);
      return performance.now() - start;
    };
    for (const warm = performance.now() + warmUp * 1000; performance.now() < warm;) pass();
    console.log(median(Array.from({ length: MEDIA_PASSES }, pass)));
  } else {
    report(files, warmUp, transform);
  }
}
