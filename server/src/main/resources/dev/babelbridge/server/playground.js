// Sends the source to /transform as it is typed. All that comes back is shown as text.

/** @typedef {{message: string, line?: number | null, column?: number | null, frame?: string | null}} Failure */
/** @typedef {{url: string, pathname: string, width: number, height: number, type: string, mime: string, size: number}} Media */
/** @typedef {{code?: string, media?: Media[], warnings?: string[], ignored?: boolean, error?: Failure}} Answer */

const PAUSE_MS = 400;

/** What is ticked at first in a project that has no config. */
const USUAL = ['env', 'react', 'transform-media-imports'];

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const source = /** @type {HTMLTextAreaElement} */ (byId('source'));
const filename = /** @type {HTMLInputElement} */ (byId('filename'));
const moreOptions = /** @type {HTMLInputElement} */ (byId('options'));
const additions = [...byId('additions').querySelectorAll('input')];

/** Counts compilations, so that a late answer to an earlier one is dropped. */
let latest = 0;
let timer = 0;

/** @param {string} route @param {object} body */
async function post(route, body) {
  const response = await fetch(route, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  }).catch(() => {
    throw new Error('The server does not answer.');
  });
  const answer = await response.json().catch(() => {
    throw new Error(`The server answered ${response.status} ${response.statusText}.`);
  });
  return { answer, cached: response.headers.get('Babel-Cache') === 'hit' };
}

function chosenOptions() {
  let options;
  try {
    options = JSON.parse(moreOptions.value.trim() || '{}');
  } catch (error) {
    throw new Error(`The options are not JSON: ${/** @type {Error} */ (error).message}`);
  }
  if (options?.constructor !== Object) throw new Error('The options must be a JSON object.');
  for (const box of additions.filter(({ checked }) => checked)) {
    options[box.name] = [options[box.name] ?? []].flat().concat(box.value);
  }
  return options;
}

/** @param {string} id @param {string | null | undefined} text */
function showText(id, text) {
  Object.assign(byId(id), { textContent: text ?? '', hidden: !text });
}

/** @param {Failure | undefined} error */
function showError(error) {
  byId('error').hidden = !error;
  showText('message', error?.message);
  showText('frame', error?.frame);
  const line = error?.line ?? 0;
  showText('locate', line ? `Go to line ${line}` : '');
  byId('locate').onclick = () => {
    const above = source.value.split('\n', line - 1);
    const at = above.reduce((sum, text) => sum + text.length + 1, error?.column ?? 0);
    source.setSelectionRange(at, at + 1);
    source.focus();
  };
}

/** @template {keyof HTMLElementTagNameMap} T @param {T} tag @param {Partial<HTMLElementTagNameMap[T]>} properties */
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

/** @param {Media} media */
function card({ url, pathname, width, height, type, mime, size }) {
  // Relative, for a proxy that offers the service below a path of its own.
  const src = `.${url}`;
  const className = 'preview';
  const preview = mime.startsWith('video/')
    ? element('video', { className, src, controls: true, preload: 'metadata' })
    : element('img', { className, src, alt: pathname });
  preview.onerror = () =>
    preview.replaceWith(element('span', { className, textContent: 'No preview in this browser' }));
  const weight = size < 1000 ? `${size} B` : `${(size / 1000).toFixed(1)} kB`;
  const item = element('li', {});
  item.append(
    preview,
    element('a', { href: src, title: pathname, textContent: pathname }),
    element('span', { textContent: `${width} × ${height} · ${type} · ${weight}` }),
  );
  return item;
}

/** @param {Answer} answer @param {string} status */
function show({ code = '', media = [], warnings = [], error }, status) {
  showError(error);
  showText('warnings', warnings.join('\n'));
  byId('output').textContent = code;
  byId('output').ariaBusy = 'false';
  byId('media').replaceChildren(...media.map(card));
  byId('media').hidden = media.length === 0;
  byId('status').textContent = status;
}

/** @returns {Promise<[Answer, string]>} the answer, and a few words on how it came about */
async function transform() {
  const started = performance.now();
  try {
    const request = { code: source.value, filename: filename.value, options: chosenOptions() };
    const { answer, cached } = await post('transform', request);
    if (answer.error) return [answer, 'Failed'];
    if (answer.ignored) return [answer, 'The config ignores this file'];
    const time = Math.round(performance.now() - started);
    return [answer, `${cached ? 'From the cache' : 'Compiled'} in ${time} ms`];
  } catch (error) {
    return [{ error: /** @type {Error} */ (error) }, 'Failed'];
  }
}

async function compile() {
  clearTimeout(timer);
  const mine = ++latest;
  byId('output').ariaBusy = 'true';
  byId('status').textContent = 'Compiling…';
  const outcome = await transform();
  if (mine === latest) show(...outcome);
}

/** Names the project's configs for the file. @returns {Promise<boolean>} whether it has none */
async function showConfig() {
  const name = filename.value;
  const { answer } = await post('config', { filename: name }).catch(() => ({ answer: {} }));
  /** @type {string[] | undefined} */
  const files = answer.files;
  const names = files?.map((file) => file.split(/[/\\]/).at(-1)).join(', ');
  if (name === filename.value) {
    byId('config').textContent = files ? `Config: ${names || 'none in the project'}` : '';
  }
  return files?.length === 0;
}

document.addEventListener('input', () => {
  clearTimeout(timer);
  timer = window.setTimeout(compile, PAUSE_MS);
});
document.addEventListener('keydown', (event) => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) compile();
});
byId('request').addEventListener('submit', (event) => {
  event.preventDefault();
  compile();
});
filename.addEventListener('change', showConfig);

byId('status').textContent = 'Starting Babel…';
showConfig().then((unconfigured) => {
  for (const box of additions) box.checked ||= unconfigured && USUAL.includes(box.value);
  return compile();
});
