// Dev mode in Chromium, beside Vite's dev server, which renders nothing on the server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { startBrowser } from '../browser.js';
import { median } from '../peers/rounds.js';
import { launcher } from '../programs.js';
import { remove } from '../projects.js';
import { card, reactApp, vite } from '../react-app.js';

/**
 * @typedef {import('../programs.js').Measure} Measure
 * @typedef {ReturnType<typeof startBrowser>} Browser
 * @typedef {Awaited<ReturnType<Browser['newPage']>>} Page
 */

const AGAINST = "Vite's dev server";
const READY = `document.body?.dataset.ready && getComputedStyle(card0).display === 'flex'`;

/** Long enough for all that a save sets off in the background. */
const BETWEEN_SAVES_MS = 1500;

const commands = () => [
  launcher('preview', '--dev', '--port', '0', '--cache-dir', 'cache'),
  vite('--host', '127.0.0.1', '--port', '0'),
];

/**
 * Starts a server, and opens its page as soon as it has printed its address.
 * @param {Browser} browser @param {string} cwd @param {string[]} command
 * @param {(page: Page, startMs: number) => Promise<number>} measure
 * @returns {Promise<Measure>}
 */
async function serve(browser, cwd, [file, ...args], measure) {
  const page = await browser.newPage();
  const start = performance.now();
  const env = { ...process.env, NO_COLOR: '1' };
  const server = spawn(file, args, { cwd, env, stdio: ['pipe', 'pipe', 'ignore'] });
  const ended = once(server, 'exit');
  try {
    let url;
    for await (const line of createInterface(server.stdout)) {
      url = /http:\S+/.exec(line)?.[0];
      if (url) break;
    }
    if (!url) throw new Error(`${file} did not start`);
    server.stdout.resume();
    await page.open(url);
    await page.until(READY);
    const ms = await measure(page, performance.now() - start);
    const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'));
    return { ms, megabytes: Number(peak?.[1]) / 1024 };
  } finally {
    await page.close();
    server.kill();
    await ended;
  }
}

/** The median time until the frame that shows an edit. @param {Page} page @param {string} cwd @param {number} saves */
async function saveToScreen(page, cwd, saves) {
  await page.evaluate(`card0.querySelector('button').click()`);
  const times = [];
  for (let save = 0; save < saves; save++) {
    await sleep(BETWEEN_SAVES_MS);
    const text = `Edit ${Date.now()}`;
    await page.evaluate(`void (window.shown = new Promise((resolve) => {
      setTimeout(resolve, 60000);
      new MutationObserver((_, observer) => {
        if (card0.querySelector('h2').textContent !== '${text}') return;
        observer.disconnect();
        requestAnimationFrame(() => resolve(card0.querySelector('button').textContent));
      }).observe(document.body, { subtree: true, childList: true, characterData: true });
    }))`);
    const start = performance.now();
    writeFileSync(join(cwd, 'src/cards/Card0.tsx'), card(0, text));
    const count = await page.evaluate('shown');
    times.push(performance.now() - start);
    if (count !== '1') throw new Error('The edit did not show, or the page lost its state');
  }
  return median(times);
}

/** @param {Browser} browser @param {string} cwd @param {number} rounds @param {boolean} empty */
async function starts(browser, cwd, rounds, empty) {
  /** @type {Measure[][]} */
  const measures = [[], []];
  for (let round = 0; round < rounds; round++) {
    for (const [side, command] of commands().entries()) {
      if (empty) remove(join(cwd, ['cache', 'vite-cache'][side]));
      measures[side].push(await serve(browser, cwd, command, async (_, ms) => ms));
    }
  }
  const [ours, theirs] = measures.map((all) => ({
    ms: median(all.map(({ ms }) => ms)),
    megabytes: median(all.map(({ megabytes }) => megabytes)),
  }));
  return { against: AGAINST, ours, theirs };
}

/** @param {Browser} browser @param {string} cwd @param {number} saves */
async function edits(browser, cwd, saves) {
  const measures = [];
  for (const command of commands()) {
    measures.push(await serve(browser, cwd, command, (page) => saveToScreen(page, cwd, saves)));
  }
  return { against: AGAINST, ours: measures[0], theirs: measures[1], target: 3 };
}

/** @returns {Promise<import('../cases.js').Row[]>} */
export async function devMode({ rounds = 3, saves = 11, sizes = [200, 1000] } = {}) {
  const browser = startBrowser();
  try {
    const rows = [];
    for (const components of sizes) {
      const cwd = reactApp('dev-mode', { components, tailwind: true });
      if (components === sizes[0]) {
        const work = `dev mode, from the command to a hydrated page, ${components} components`;
        rows.push(
          {
            work: `${work}, empty cache`,
            ...(await starts(browser, cwd, rounds, true)),
            target: 5,
          },
          {
            work: `${work}, filled cache`,
            ...(await starts(browser, cwd, rounds, false)),
            target: 2,
          },
        );
      }
      const work = `dev mode, from a save to the screen, ${components} components`;
      rows.push({ work, ...(await edits(browser, cwd, saves)) });
    }
    return rows;
  } finally {
    await browser.close();
  }
}
