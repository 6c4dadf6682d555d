import { readdirSync, readFileSync } from 'node:fs';

/**
 * The licence of each npm package that has code in the jar.
 * @param {string[]} inputs the files that were bundled
 */
export function licences(inputs) {
  const folders = inputs.flatMap(
    (file) => /^(node_modules\/.*)?node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license ?? 'see below'})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : ''}\n`;
  });
  return [...new Set(notices)].sort().join(`\n${'-'.repeat(80)}\n\n`);
}
