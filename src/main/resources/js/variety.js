// Babel keeps what it has loaded for each environment, target and set of options, and never drops it.

/** The options that Babel's caches go by. */
const KEYS = [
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
const MAX_VARIANTS = 128;

/** @type {Set<string>} */
const seen = new Set();

/** Notes a job's options, and says whether this context has seen too many. @param {Record<string, unknown>} options */
export function tooVaried(options) {
  seen.add(JSON.stringify(KEYS.map((key) => options[key])));
  return seen.size >= MAX_VARIANTS;
}
