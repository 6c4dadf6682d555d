// The entry point that Worker.java calls.
import './babel.js';
import { needBundle } from './bundle.js';
import { takeProvenance } from './config/provenance.js';
import { describeError, isStackOverflow } from './errors.js';
import { host } from './host.js';
import * as operations from './operations.js';
import { tooManyOptionSets } from './option-sets.js';
import { takePrinted } from './printed.js';
import { describeToolError, runTool } from './tools.js';

export { resume } from './babel.js';

/** Starts the name of a tool's function. See Key.java. */
const TOOL = 'tool ';

/**
 * Runs one job, and hands the host its reply.
 * @param {string} request JSON: the operation, the source's absolute path or null, and the options
 * @param {string} code
 * @param {string} ast JSON, or empty
 */
export async function handle(request, code, ast) {
  /** @type {[keyof typeof operations, string | null, Record<string, unknown>]} */
  const [operation, file, options] = JSON.parse(request);
  const forTool = operation.startsWith(TOOL);
  if (!forTool) {
    needBundle();
    if (file !== null) options.filename = file;
    if (tooManyOptionSets(options)) host.retire();
  }
  let reply;
  try {
    reply = await (forTool
      ? runTool(operation.slice(TOOL.length), file, options, code)
      : operations[operation](options, code, ast));
  } catch (error) {
    if (isStackOverflow(error)) return host.overflowed();
    reply = { error: forTool ? describeToolError(error) : describeError(error, file) };
  }
  host.finish(JSON.stringify({ ...reply, ...takePrinted(), ...takeProvenance() }));
}
