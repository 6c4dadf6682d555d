// Does with sharp what the media plugin does for `widths` and `formats: ["webp"]`.
// Usage: node sharp.js FOLDER OUT_FOLDER WIDTH...
import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

const sharp = createRequire(import.meta.url)('sharp');
const [folder, out, ...widths] = process.argv.slice(2);
const queue = (await readdir(folder)).filter((name) => name.endsWith('.jpg'));

/** @param {string} name @param {Buffer} bytes */
const put = (name, bytes) =>
  writeFile(join(out, `${createHash('md5').update(bytes).digest('hex')}-${name}`), bytes);

async function work() {
  for (let name; (name = queue.pop());) {
    const original = await readFile(join(folder, name));
    await put(name, original);
    for (const width of widths) {
      const resized = sharp(original).autoOrient().resize(Number(width));
      await put(`${width}-${name}`, await resized.clone().jpeg().toBuffer());
      await put(`${width}-${name}.webp`, await resized.clone().webp().toBuffer());
    }
    // The effort that the images module spends on a copy this large.
    await put(`${name}.webp`, await sharp(original).autoOrient().webp({ effort: 2 }).toBuffer());
  }
}

await mkdir(out, { recursive: true });
await Promise.all(Array.from({ length: availableParallelism() }, work));
