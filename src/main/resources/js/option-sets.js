// Babel keeps what it has loaded for each environment, target and set of options, and never drops it.

/** The options that Babel's caches, and ours of configs and modules, go by. */
const KEYS = [
  'cwd',
  'root',
  'envName',
  'caller',
  'targets',
  'browserslistEnv',
  'assumptions',
  'presets',
  'plugins',
  'env',
  'overrides',
];

/** Each takes up to 300 KB with preset-env. */
const MAX_OPTION_SETS = 128;

/** @type {Set<string>} */
const seen = new Set();

/** Notes a job's options, and says whether this context has seen too many. @param {Record<string, unknown>} options */
export function tooManyOptionSets(options) {
  seen.add(JSON.stringify(KEYS.map((key) => options[key])));
  return seen.size >= MAX_OPTION_SETS;
}
