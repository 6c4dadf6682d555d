// Clients that each send a request as soon as their last is answered, and check every answer.
import assert from 'node:assert/strict';
import { Agent, request } from 'node:http';

/** @typedef {{status?: number, headers: import('node:http').IncomingHttpHeaders, body: Buffer}} Answer */
/** @typedef {{path: string, body?: Buffer, headers?: Record<string, string>}} Request a POST if it has a body */
/** @typedef {Request & {kind: string, status: number, check: (answer: Answer) => void}} Call */

const PATIENCE_MS = 180_000;
const FAULTS_SHOWN = 5;

/** @param {number} port @param {Request} what @param {Agent | false} agent @returns {Promise<Answer>} */
export const send = (port, { path, body, headers }, agent = false) =>
  new Promise((resolve, reject) => {
    const method = body ? 'POST' : 'GET';
    const options = { host: '127.0.0.1', port, path, method, headers, agent, timeout: PATIENCE_MS };
    const call = request(options, (response) => {
      /** @type {Buffer[]} */
      const chunks = [];
      response.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
      response.on('end', () =>
        resolve({
          status: response.statusCode,
          headers: response.headers,
          body: Buffer.concat(chunks),
        }),
      );
    });
    call.on('timeout', () => call.destroy(new Error('no answer in time'))).on('error', reject);
    call.end(body);
  });

/** What became of the requests of one or more runs. */
export class Tally {
  /** Milliseconds, by kind of request. @type {Map<string, number[]>} */
  times = new Map();
  seconds = 0;
  sent = 0;
  wrong = 0;
  lost = 0;

  /** @param {number} port @param {Iterable<Call>} calls @param {number} clients */
  async run(port, calls, clients) {
    const agent = new Agent({ keepAlive: true });
    const shared = calls[Symbol.iterator]();
    const client = async () => {
      for (let next = shared.next(); !next.done; next = shared.next()) {
        await this.#call(port, next.value, agent);
      }
    };
    const start = performance.now();
    await Promise.all(Array.from({ length: clients }, client));
    this.seconds += (performance.now() - start) / 1000;
    agent.destroy();
    return this;
  }

  /** @param {number} port @param {Call} call @param {Agent} agent */
  async #call(port, call, agent) {
    this.sent++;
    const start = performance.now();
    let answer;
    try {
      answer = await send(port, call, agent);
      if (!this.times.has(call.kind)) this.times.set(call.kind, []);
      this.times.get(call.kind)?.push(performance.now() - start);
      assert.equal(answer.status, call.status);
      call.check(answer);
    } catch (error) {
      this[answer ? 'wrong' : 'lost']++;
      if (this.wrong + this.lost <= FAULTS_SHOWN) {
        console.error(
          `${call.kind} ${call.path}: ${error}\n${answer?.body.subarray(0, 300) ?? ''}`,
        );
      }
    }
  }

  get perSecond() {
    return this.sent / this.seconds;
  }

  get flawless() {
    return this.wrong + this.lost === 0;
  }

  /** @param {number} share from 0 to 1 @param {string} [kind] or else all */
  percentile(share, kind) {
    const times = kind ? (this.times.get(kind) ?? []) : [...this.times.values()].flat();
    return Float64Array.from(times).sort()[Math.ceil(share * times.length) - 1];
  }

  toString() {
    const rate = `${Math.round(this.perSecond)} a second, p99 ${this.percentile(0.99)?.toFixed(1)} ms`;
    return `${this.sent} requests in ${this.seconds.toFixed(1)} s: ${rate}; ${this.wrong} wrong, ${this.lost} lost`;
  }
}
