// Writes the scripts that go into the jar. Usage: node tools/pack.js OUT_DIR VERSION GRAAL_VERSION
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { hostScripts } from './host-scripts.js';
import { licences } from './licences.js';
import { openSeam } from './seam.js';
import { tune } from './tune/index.js';

const [outDir, version, graal] = process.argv.slice(2);
const MAJORS = [7, 8];
const SCRIPT_INPUTS = ['package-lock.json', 'tools', 'plugin-js', 'src/main/resources/js'];
const TUNING_INPUTS = ['tools/seam.js', 'tools/tune'];
const JAVA_INPUTS = ['pom.xml', 'bridge/pom.xml', 'bridge/src/main/java'];

/**
 * @param {string[]} paths files and folders
 * @returns {string} a digest of the names and contents of all files in them
 */
function digest(paths) {
  const hash = createHash('sha256');
  for (const path of paths) {
    const content = statSync(path).isDirectory()
      ? digest(
          readdirSync(path)
            .sort()
            .map((name) => `${path}/${name}`),
        )
      : readFileSync(path);
    hash.update(`${path}\0`).update(content);
  }
  return hash.digest('hex');
}

/** @param {string} name @param {string} text */
function write(name, text) {
  mkdirSync(dirname(join(outDir, name)), { recursive: true });
  writeFileSync(join(outDir, name), text);
}

/** @param {number} major @param {string} name */
const standalone = (major, name) =>
  readFileSync(`node_modules/babel-standalone-${major}/${name}`, 'utf8');

const scripts = digest(SCRIPT_INPUTS);
const facts = join(outDir, 'build.json');
const previous = existsSync(facts) ? readFileSync(facts, 'utf8') : '{}';

// Tuning takes most of the time, and few changes bear on it.
const tuned = digest(TUNING_INPUTS) + MAJORS.map((major) => standalone(major, 'package.json'));
const tuning = createHash('sha256').update(tuned).digest('hex');
if (JSON.parse(previous).tuning !== tuning) {
  rmSync(outDir, { recursive: true, force: true });
  for (const major of MAJORS) {
    const { main, parts } = tune(openSeam(standalone(major, 'babel.js'), major), major);
    write(`babel${major}/main.js`, main);
    parts.forEach((part, number) => write(`babel${major}/${number}.js`, part));
  }
}

if (JSON.parse(previous).scripts !== scripts || !existsSync(facts)) {
  for (const name of readdirSync(outDir)) {
    if (!/^babel\d+$/.test(name)) rmSync(join(outDir, name), { recursive: true });
  }
  const host = await hostScripts();
  for (const [name, text] of host.scripts) write(name, text);
  write(
    'LICENSES.txt',
    licences([
      ...host.inputs,
      ...MAJORS.map((major) => `node_modules/babel-standalone-${major}/babel.js`),
    ]),
  );
}

const current = JSON.stringify({
  version,
  graal,
  scripts,
  tuning,
  id: digest([...SCRIPT_INPUTS, ...JAVA_INPUTS]),
  ...Object.fromEntries(
    MAJORS.map((major) => [`babel${major}`, JSON.parse(standalone(major, 'package.json')).version]),
  ),
});
if (current !== previous || !existsSync(facts)) write('build.json', current);
