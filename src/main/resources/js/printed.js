// What is printed during a job goes into its reply, so that a cache hit can say it again.

/** @type {{log: string[], warnings: string[]}} */
let printed = { log: [], warnings: [] };

/** @param {'log' | 'warnings'} stream @param {string} text one message, without a closing newline */
export function print(stream, text) {
  printed[stream].push(text);
}

/** Returns what was printed since the last call. */
export function takePrinted() {
  const taken = printed;
  printed = { log: [], warnings: [] };
  return taken;
}
