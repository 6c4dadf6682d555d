// Drives the machine's own Chromium over the DevTools protocol.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { remove, WORK } from './projects.js';

const PATIENCE_MS = 120_000;

export function startBrowser() {
  const profile = join(WORK, 'chromium');
  remove(profile);
  const flags = [
    '--headless',
    '--disable-gpu',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--remote-debugging-pipe',
    `--user-data-dir=${profile}`,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const browser = spawn(process.env.CHROMIUM ?? 'chromium', flags, {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const commands = /** @type {import('node:stream').Writable} */ (browser.stdio[3]);
  const answers = /** @type {import('node:stream').Readable} */ (browser.stdio[4]);
  /** @type {Map<number, (message: any) => void>} */
  const waiting = new Map();
  let unread = '';
  answers.setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop() ?? '';
    for (const message of messages.map((json) => JSON.parse(json)))
      waiting.get(message.id)?.(message);
  });

  /** @param {string} method @param {object} [params] @param {string} [sessionId] @returns {Promise<any>} */
  const send = (method, params = {}, sessionId) =>
    new Promise((resolve) => {
      const id = waiting.size + 1;
      waiting.set(id, (message) => resolve(message.result));
      commands.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    });

  return {
    /** A blank page with an empty cache. */
    async newPage() {
      const { browserContextId } = await send('Target.createBrowserContext');
      const { targetId } = await send('Target.createTarget', {
        url: 'about:blank',
        browserContextId,
      });
      const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
      /** Awaits a promise, and gives undefined if the page goes away. @param {string} expression */
      const evaluate = async (expression) =>
        (
          await send(
            'Runtime.evaluate',
            { expression, awaitPromise: true, returnByValue: true },
            sessionId,
          )
        )?.result?.value;
      return {
        evaluate,
        /** @param {string} url */
        open: (url) => send('Page.navigate', { url }, sessionId),
        /** @param {string} expression */
        async until(expression) {
          const start = performance.now();
          while ((await evaluate(`!!(${expression})`)) !== true) {
            if (performance.now() - start > PATIENCE_MS)
              throw new Error(`Never true: ${expression}`);
            await sleep(20);
          }
        },
        close: () => send('Target.disposeBrowserContext', { browserContextId }),
      };
    },
    async close() {
      const ended = once(browser, 'exit');
      void send('Browser.close');
      await ended;
    },
  };
}
