// The entry point that Worker.java calls.
import { core } from './babel.js';
import { takeProvenance } from './config/provenance.js';
import { describeError, isStackOverflow, locateCodeFrameErrors } from './errors.js';
import { host } from './host.js';
import * as operations from './operations.js';
import { tooManyOptionSets } from './option-sets.js';
import { takePrinted } from './printed.js';

export { resume } from './babel.js';

locateCodeFrameErrors(core.File);

/**
 * Runs one job, and hands the host its reply.
 * @param {string} request JSON: the operation, the source's absolute path or null, and the options
 * @param {string} code
 * @param {string} ast JSON, or empty
 */
export async function handle(request, code, ast) {
  /** @type {[keyof typeof operations, string | null, Record<string, unknown>]} */
  const [operation, file, options] = JSON.parse(request);
  if (file !== null) options.filename = file;
  if (tooManyOptionSets(options)) host.retire();
  let reply;
  try {
    reply = await operations[operation](options, code, ast);
  } catch (error) {
    if (isStackOverflow(error)) return host.overflowed();
    reply = { error: describeError(error, file) };
  }
  host.finish(JSON.stringify({ ...reply, ...takePrinted(), ...takeProvenance() }));
}
