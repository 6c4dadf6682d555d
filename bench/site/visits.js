// Asks for the pages of test-fixtures/ssr/load-run, and judges each answer.
import { Agent, get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

/** @typedef {{status: number, body: string}} Answer */
/** @typedef {'right' | 'wrong' | 'lost' | 'hung'} Verdict */

const HUNG_MS = 120_000;
const STALL_MS = 15_000;
const MUST_FAIL = ['throws', 'spins', 'allocates'];
const WITH_ACCOUNT = ['fetches', 'streams'];

// An idle connection is dropped well before the server drops it, so no request meets a closed one.
const agent = new Agent({ keepAlive: true, timeout: 5000 });

/**
 * @param {number} port @param {string} path
 * @param {{cookie?: string, stallMs?: number}} [options] the body is not read during the stall
 * @returns {Promise<Answer>}
 */
export async function ask(port, path, { cookie = 'none', stallMs = 0 } = {}) {
  const signal = AbortSignal.timeout(HUNG_MS + stallMs);
  /** @type {import('node:http').IncomingMessage} */
  const response = await new Promise((resolve, reject) => {
    const request = { host: '127.0.0.1', port, path, agent, signal, headers: { cookie } };
    get(request, resolve).on('error', reject);
  });
  if (stallMs > 0) await sleep(stallMs);
  let body = '';
  try {
    for await (const text of response.setEncoding('utf8')) body += text;
  } catch (error) {
    signal.throwIfAborted();
    throw error;
  }
  return { status: Number(response.statusCode), body };
}

/** What the visits of a run have seen. */
export class Visits {
  /** @type {Map<string, {times: number[]} & Record<Verdict, number>>} */
  kinds = new Map();
  /** The script that pages link to, by release. @type {Map<string, string>} */
  scripts = new Map();
  #customers = 0;

  /** @param {number} port */
  constructor(port) {
    this.port = port;
  }

  /** Visits a page as a customer who has not come before. @param {string} kind */
  async visit(kind) {
    const customer = `c${++this.#customers}`;
    const options = { cookie: `id=${customer}`, stallMs: kind === 'large' ? STALL_MS : 0 };
    const start = performance.now();
    const [verdict, detail] = await ask(this.port, `/pages/${kind}/${customer}`, options).then(
      (answer) => /** @type {const} */ ([this.#judge(kind, customer, answer), answer]),
      (error) => /** @type {const} */ ([/Abort|Timeout/.test(error.name) ? 'hung' : 'lost', error]),
    );
    const tally = this.kinds.get(kind) ?? { times: [], right: 0, wrong: 0, lost: 0, hung: 0 };
    this.kinds.set(kind, tally);
    tally.times.push(performance.now() - start);
    if (++tally[verdict] <= 3 && verdict !== 'right') {
      const said = detail instanceof Error ? detail : `${detail.status} ${detail.body}`;
      console.error(`${verdict}: ${kind} for ${customer}: ${String(said).slice(0, 500)}`);
    }
  }

  /** @param {string} kind @param {string} customer @param {Answer} answer @returns {Verdict} */
  #judge(kind, customer, { status, body }) {
    if (MUST_FAIL.includes(kind)) return status >= 500 ? 'right' : 'wrong';
    if (status !== 200) return 'lost';
    if (kind === 'large') return body === customer.padEnd(10).repeat(500_000) ? 'right' : 'wrong';
    const release = /data-release="(\d+)"/.exec(body)?.[1] ?? '';
    const script = /<script type="module" src="([^"]+)"/.exec(body)?.[1] ?? '';
    if (!this.scripts.has(release)) this.scripts.set(release, script);
    const right =
      this.scripts.get(release) === script &&
      body.includes(`data-polled="nobody"><h1>${customer}</h1>`) &&
      body.split('<li>').length === 7 &&
      body.includes(`<p id="account">id=${customer}</p>`) === WITH_ACCOUNT.includes(kind) &&
      body.endsWith('</html>');
    return right ? 'right' : 'wrong';
  }

  /** @param {Verdict} verdict */
  count(verdict) {
    return [...this.kinds.values()].reduce((sum, tally) => sum + tally[verdict], 0);
  }

  /** In milliseconds. @param {string} kind @param {number} share */
  percentile(kind, share) {
    const times = [...(this.kinds.get(kind)?.times ?? [])].sort((a, b) => a - b);
    return Math.round(times[Math.ceil(times.length * share) - 1]);
  }
}
