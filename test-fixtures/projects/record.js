// Records the answers of Node's Babel 7 and 8 in answers/. Usage: node record.js [TOPIC...]
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { layOut, packages } from './topics.js';

const here = import.meta.dirname;

if (process.versions.node !== '22.18.0') {
  throw new Error('"current" must mean the same on both sides: run `npx node@22.18.0 record.js`');
}

/** Takes this machine out of the answers, and names Babel's own packages as the bundle does. */
const portable = (json, root) =>
  json
    .replaceAll(packages, '<packages>')
    .replaceAll(join(root, 'projects'), '<projects>')
    .replace(/\\n {4}at [^\\"]*/g, '')
    .replace(/\\nRequire stack:(\\n- [^\\"]*?\.[cm]?js)+/g, '')
    .replace(
      /<packages>\/babel\d\/node_modules\/(@babel\/(?:plugin|preset)-[\w-]+)\/lib\/index\.js/g,
      'babel-bridge:$1',
    );

function answersOf(topic, major) {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'babel-answers-')));
  const projects = join(root, 'projects');
  try {
    fs.symlinkSync(join(packages, `babel${major}`, 'node_modules'), join(root, 'node_modules'));
    layOut('common', projects);
    const cases = layOut(topic, projects).filter(({ $babel = major }) => $babel === major);
    const processes = Map.groupBy(cases, ({ project, $env }) =>
      JSON.stringify($env ? [project, $env] : ['.', {}]),
    );
    const output = join(root, 'answers.json');
    const answers = {};
    for (const [key, cases] of processes) {
      const [cwd, env] = JSON.parse(key);
      execFileSync(process.execPath, ['--no-warnings', join(here, 'ask.js')], {
        cwd: join(projects, cwd),
        env: { BROWSERSLIST_IGNORE_OLD_DATA: '1', ...env },
        input: JSON.stringify({ root, cases, output }),
      });
      Object.assign(answers, JSON.parse(portable(fs.readFileSync(output, 'utf8'), root)));
    }
    return answers;
  } finally {
    fs.rmSync(root, { recursive: true });
  }
}

const named = process.argv.slice(2);
const all = fs.readdirSync(join(here, 'topics')).map((file) => basename(file, '.txt'));
for (const topic of named.length > 0 ? named : all.filter((name) => name !== 'common')) {
  const [seven, eight] = [7, 8].map((major) => answersOf(topic, major));
  const lines = Object.keys({ ...seven, ...eight }).map((id) => {
    const same = isDeepStrictEqual(seven[id], eight[id]);
    const answer = same ? { both: seven[id] } : { 7: seven[id], 8: eight[id] };
    return `${JSON.stringify(id)}:\n  ${JSON.stringify(answer)}`;
  });
  fs.writeFileSync(join(here, 'answers', `${topic}.json`), `{\n${lines.join(',\n')}\n}\n`);
  console.log(`${topic}: ${lines.length} cases`);
}
