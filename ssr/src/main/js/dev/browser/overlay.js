// Shows an error over the page. Its styles are set through the CSSOM, which a CSP allows.

/** @typedef {{title: string, text: string}} Failure */

const STYLES = `
  dialog { box-sizing: border-box; width: min(64rem, 100% - 2rem); margin-top: 3rem; padding: 1.5rem;
    border: 0; border-top: 6px solid #e5484d; border-radius: 8px; background: #1b1b1f; color: #eee;
    font: 15px/1.5 system-ui, sans-serif; direction: ltr; text-align: left; outline: 0 }
  dialog::backdrop { background: #0009 }
  h1 { margin: 0; color: #ff8589; font-size: 1.25rem }
  pre { overflow-x: auto; font: 14px/1.5 ui-monospace, monospace }
  p { margin: 0; color: #aaa }`;

/** @type {HTMLElement | undefined} */
let host;
let shown = '';

/** @param {string} tag @param {string} text */
const element = (tag, text) => Object.assign(document.createElement(tag), { textContent: text });

/** One that was closed stays closed until there is another. @param {Failure | null | undefined} failure */
export function showOverlay(failure) {
  const key = failure ? failure.title + failure.text : '';
  if (key === shown) return;
  shown = key;
  host?.shadowRoot?.querySelector('dialog')?.close();
  host?.remove();
  if (!failure) return;

  const dialog = document.createElement('dialog');
  const hint = 'Save a fix, and this goes away. Press Esc to see the page.';
  dialog.append(element('h1', failure.title), element('pre', failure.text), element('p', hint));
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  host = document.createElement('babel-bridge-overlay');
  const root = host.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [sheet];
  root.append(dialog);
  document.documentElement.append(host);
  dialog.showModal();
}
