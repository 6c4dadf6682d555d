// What the load run and the replica trial share: their flags, their peers and their verdict.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CHECKOUT } from './project.js';

/**
 * Reads flags that are switches or positive whole numbers.
 * @template {Record<string, number | boolean>} T @param {T} defaults @returns {T}
 */
export function readFlags(defaults) {
  const names = Object.keys(defaults);
  const { values } = parseArgs({
    options: Object.fromEntries(
      names.map((name) => [
        name,
        { type: typeof defaults[name] === 'boolean' ? 'boolean' : 'string' },
      ]),
    ),
  });
  const given = Object.entries(values).map(([name, text]) => {
    if (text === true) return [name, text];
    if (!/^[1-9]\d*$/.test(String(text))) throw new Error(`--${name} must be a positive number`);
    return [name, Number(text)];
  });
  return { ...defaults, ...Object.fromEntries(given) };
}

/** Installs Node's Babel, which the requests' checks need, and loads those. */
export function loadRequests() {
  const cwd = join(CHECKOUT, 'bench');
  execFileSync(process.execPath, ['../tools/install.js'], { cwd, stdio: 'inherit' });
  return import('./requests.js');
}

/** Prints each claim, and fails the process if one does not hold. @param {Record<string, boolean>} claims */
export function conclude(claims) {
  console.log();
  for (const [claim, holds] of Object.entries(claims)) console.log(holds ? 'PASS' : 'FAIL', claim);
  process.exit(Object.values(claims).every(Boolean) ? 0 : 1);
}
