// Keeps a page in step with the sources. The server pushes its status, and the page catches up.
import { App, NeedsReload } from './app.js';
import { showOverlay } from './overlay.js';
import { showStyles } from './styles.js';

/**
 * As Status.java writes it.
 * @typedef {object} Status
 * @property {string} session differs after a restart
 * @property {number} edits counts all changes
 * @property {number} version of the browser's modules
 * @property {string} packages
 * @property {string} styles
 * @property {number} server counts the changes to what only the server runs
 * @property {string} serverReason
 * @property {number} files counts the changes to public files
 * @property {string} filesReason
 * @property {import('./overlay.js').Failure | null} [failure]
 */

const PREFIX = '[dev mode]';
const RETRY_MILLIS = 500;

/** @type {Status & {errorPage?: boolean}} what the page was made from */
let page;
/** @type {Status | undefined} */
let latest;
/** @type {App | undefined} */
let app;
/** @type {import('./overlay.js').Failure | undefined} */
let thrown;
/** @type {EventSource | undefined} */
let events;
let entryId = '';
let work = Promise.resolve();
let leaving = false;

/** @param {string} reason */
function reload(reason) {
  leaving = true;
  console.info(`${PREFIX} Reloading the page: ${reason}.`);
  try {
    // The console is cleared on the way.
    sessionStorage.setItem(PREFIX, reason);
  } catch {
    // Storage may be turned off.
  }
  location.reload();
  // The user may choose to stay.
  setTimeout(() => (leaving = false), 2000);
}

function tellWhyReloaded() {
  try {
    const reason = sessionStorage.getItem(PREFIX);
    sessionStorage.removeItem(PREFIX);
    if (reason) console.info(`${PREFIX} The page was reloaded: ${reason}.`);
  } catch {
    // As above.
  }
}

/** @param {unknown} error */
function report(error) {
  if (error instanceof NeedsReload) return reload(error.message);
  console.error(error);
  const text = error instanceof Error ? (error.stack ?? error.message) : String(error);
  thrown = { title: 'The app threw in the browser', text };
  showOverlay(latest?.failure ?? thrown);
}

/** @param {() => Promise<unknown>} task */
function schedule(task) {
  work = work.then(() => (leaving ? undefined : task())).then(() => {}, report);
}

/** @param {Status} status */
function whyReload(status) {
  if (status.session !== page.session) return 'the server has restarted';
  if (page.errorPage) return status.edits !== page.edits && 'a file has changed';
  if (status.failure) return false;
  if (status.server > page.server) return status.serverReason;
  if (status.files > page.files) return status.filesReason;
  if (status.version <= page.version) return false;
  if (!app) return 'a module has changed, and the page has no client entry to update';
  return status.packages !== page.packages && 'the packages have changed';
}

async function catchUp() {
  const status = latest;
  if (!status) return;
  const reason = whyReload(status);
  if (reason) return reload(reason);
  if (page.errorPage) return;
  if (app && status.version > page.version && status.packages === page.packages) {
    const url = new URL(
      `update-${page.session}-${page.version}-${status.version}.js`,
      import.meta.url,
    );
    const update = await import(url.href).catch((error) => {
      // A TypeError means that the server has gone. It sends its status when it is back.
      if (!(error instanceof TypeError)) throw error;
    });
    if (!update) return;
    if (update.packages !== page.packages) return reload('the packages have changed');
    if (update.entry !== entryId) return reload('the client entry is another file');
    page.version = update.version;
    thrown = undefined;
    const names = await app.update(update.modules);
    if (names.length > 0) console.debug(`${PREFIX} Updated ${names.join(', ')}`);
  }
  showOverlay(status.failure ?? thrown);
  if (status.styles) await showStyles(status.styles);
}

/** A browser has only six connections for a server, so a hidden tab gives its own back. */
function listen() {
  events?.close();
  if (document.hidden) return;
  const source = (events = new EventSource(new URL('events', import.meta.url)));
  source.onmessage = ({ data }) => {
    latest = JSON.parse(data);
    schedule(catchUp);
  };
  source.onerror = () => {
    // It tries again by itself, but not after an answer such as a proxy's 502.
    if (source.readyState === EventSource.CLOSED) setTimeout(listen, RETRY_MILLIS);
  };
}

/** @param {typeof page} status that from which the page was rendered */
export function connect(status) {
  if (page) return;
  page = status;
  tellWhyReloaded();
  document.addEventListener('visibilitychange', listen);
  // Before that, the stylesheet may still be on its way.
  if (document.readyState === 'complete') listen();
  else window.addEventListener('load', listen);
}

/**
 * Runs the client entry.
 * @param {Status} status
 * @param {Record<string, () => any>} packages
 * @param {import('./app.js').Definitions} definitions
 * @param {string} entry
 */
export async function start(status, packages, definitions, entry) {
  connect(status);
  Object.assign(page, { version: status.version, packages: status.packages });
  entryId = entry;
  app = new App(packages, definitions, entry, schedule);
  await app.start().catch(report);
}
