// Makes the projects that are measured, below bench/target.
import { execFileSync } from 'node:child_process';
import { createCipheriv } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { filesIn } from './peers/rounds.js';

export const BENCH = import.meta.dirname;
export const CHECKOUT = dirname(BENCH);
export const WORK = join(BENCH, 'target/work');

const PACKAGE = 'ra-ui-materialui@5.15.7';
const PRESETS = {
  presets: [
    ['@babel/preset-env', { targets: { chrome: '90' } }],
    '@babel/preset-react',
    '@babel/preset-typescript',
  ],
};

/** @typedef {Map<string, string | Buffer>} Files by their paths below `src` */

/** @param {string} file @param {string | Buffer} content */
function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

/** @param {string} folder */
export const remove = (folder) => rmSync(folder, { recursive: true, force: true });

/**
 * A new project with the peers installed.
 * @param {string} name @param {Files} files @param {{major?: number, config?: object}} [options]
 */
export function project(name, files, { major = 7, config = PRESETS } = {}) {
  const peers = major === 7 ? BENCH : join(BENCH, 'babel8');
  execFileSync(process.execPath, [join(CHECKOUT, 'tools/install.js')], {
    cwd: peers,
    stdio: ['ignore', 2, 2],
  });
  const folder = join(WORK, name);
  remove(folder);
  for (const [path, content] of files) write(join(folder, 'src', path), content);
  write(join(folder, 'package.json'), '{}');
  write(join(folder, 'babel.config.json'), JSON.stringify(config));
  symlinkSync(join(peers, 'node_modules'), join(folder, 'node_modules'));
  return folder;
}

/** The package's sources in path order, less tests and stories. @param {RegExp} ending */
function sources(ending) {
  const folder = join(WORK, 'download');
  const src = join(folder, 'package/src');
  if (!existsSync(src)) {
    mkdirSync(folder, { recursive: true });
    const packed = execFileSync('npm', ['pack', '--silent', PACKAGE], { cwd: folder });
    execFileSync('tar', ['xzf', String(packed).trim(), 'package/src'], { cwd: folder });
  }
  return filesIn(src)
    .filter((file) => ending.test(file) && !/\.(spec|stories|d)\./.test(file))
    .map((file) => /** @type {[string, Buffer]} */ ([relative(src, file), readFileSync(file)]));
}

/** The 79 files. @returns {Files} */
export const workload = () => new Map(sources(/\.tsx$/).filter((_, index) => index % 3 === 2));

/** @param {number} count @returns {Files} */
export const firstSources = (count) => new Map(sources(/\.tsx?$/).slice(0, count));

/** The sources whose sizes are nearest to 3 KB. @param {number} count @returns {Files} */
export const smallSources = (count) =>
  new Map(
    sources(/\.tsx?$/)
      .sort(([, a], [, b]) => Math.abs(a.length - 3000) - Math.abs(b.length - 3000))
      .slice(0, count),
  );

/** Copies of some files, no two with the same content. @param {Files} files @param {number} count @returns {Files} */
export const copies = (files, count) =>
  new Map(
    Array.from({ length: count }, (_, copy) =>
      [...files].map(
        ([path, text]) =>
          /** @type {[string, string]} */ ([`${copy}/${path}`, `// ${copy}\n${text}`]),
      ),
    ).flat(),
  );

/** Eight files of so many components each, at 400 bytes a component. @param {number} count @returns {Files} */
export function components(count) {
  /** @param {unknown} _ @param {number} n */
  const component = (_, n) => `
interface Props${n} { items: {id: number; label?: string}[]; onPick(id: number): void }
export function List${n}({items, onPick, ...rest}: Props${n}) {
  const shown = items.filter((item) => item.label?.length ?? ${n});
  return <ul className="list-${n}" {...rest}>
    {shown.map(({id, label}) => <li key={id} onClick={() => onPick(id)}>{label}</li>)}
  </ul>;
}`;
  const text = `import * as React from 'react';${Array.from({ length: count }, component).join('')}`;
  return copies(new Map([['list.tsx', text]]), 8);
}

/** Ten modules that import 1,000 files of a million bytes: real headers, and seeded noise after them. */
export function mediaProject() {
  const options = { baseDir: 'media', outputRoot: 'out', hash: true };
  const samples = ['jpeg-baseline.jpg', 'png-rgba.png', 'gif-87a.gif'];
  /** @type {Files} */
  const modules = new Map();
  const names = Array.from({ length: 1000 }, (_, n) => `${n}-${samples[n % samples.length]}`);
  names.forEach((name, n) => {
    const module = `${n % 10}.js`;
    modules.set(module, `${modules.get(module) ?? ''}import m${n} from '../media/${name}';\n`);
  });
  const folder = project('media', modules, {
    config: { plugins: [['transform-media-imports', options]] },
  });
  const noise = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16));
  for (const name of names) {
    const start = readFileSync(
      join(CHECKOUT, 'test-fixtures/media/made', name.replace(/^\d+-/, '')),
    );
    write(
      join(folder, 'media', name),
      Buffer.concat([start, noise.update(Buffer.alloc(1e6 - start.length))]),
    );
  }
  return folder;
}

/** A project whose `src` holds the test media that a peer can measure. @param {(file: string) => boolean} measurable */
export function probeProject(measurable) {
  const folder = project('probe', new Map());
  for (const file of filesIn(join(CHECKOUT, 'test-fixtures/media/made')))
    if (!file.endsWith('.tsv') && measurable(file))
      cpSync(file, join(folder, 'src', basename(file)));
  return folder;
}
