// Reads the files in topics/, and lays their projects out on disk. README.md has the format.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const packages = join(import.meta.dirname, 'packages');

/** Writes a topic's projects into a folder, all in plain UTF-8, and returns their cases. */
export function layOut(topic, folder) {
  const text = readFileSync(join(import.meta.dirname, 'topics', `${topic}.txt`), 'utf8');
  const cases = [];
  let project;
  for (const [, mark, head, body] of text.matchAll(
    /^(===|---|>>>) (.*)\n((?:(?!(?:===|---|>>>) ).*\n)*)/gm,
  )) {
    if (mark === '===') {
      project = head;
      mkdirSync(join(folder, project), { recursive: true });
    } else if (mark === '>>>') {
      const [, filename, json = '{}'] = /^(.*?)(?: (\{.*))?$/.exec(head);
      cases.push({ id: `${project} ${head}`, project, filename, ...JSON.parse(json) });
    } else {
      const [name, target] = head.split(' | ')[0].split(' -> ');
      const file = join(folder, project, name);
      mkdirSync(dirname(file), { recursive: true });
      if (target) symlinkSync(target.replace('$packages', packages), file);
      else writeFileSync(file, body);
    }
  }
  return cases;
}
