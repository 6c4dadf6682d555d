// A server module for the tests of the pool: pages that wait, spin and take memory, and a module
// that polls.
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const text = async (url) => (await fetch(url)).text();
const leaked = [];
let settleEarlier;
let earlierResult;

// The host can hold up or fail the loading of a context.
await text('/load');

let polled = 'nothing yet';
let nextPoll;
if (process.env.POLL) {
  const poll = async () => {
    polled = await text('/poll');
    nextPoll?.();
    setTimeout(poll, 5);
  };
  setTimeout(poll, 5);
}
const afterPoll = () => new Promise((resolve) => (nextPoll = resolve));

const views = {
  plain: () => 'plain',
  fetch: ({ props }) => text(props.url),
  manyFetches: async () =>
    String((await Promise.all(Array.from({ length: 100 }, () => text('/one')))).length),
  async polled() {
    await afterPoll();
    await afterPoll();
    return `${polled}, ${await text('/me')}`;
  },
  leaveFetch() {
    earlierResult = new Promise((resolve) => (settleEarlier = resolve))
      .then(() => text('/me'))
      .catch((error) => error.cause.message);
    return 'left';
  },
  wakeEarlier() {
    settleEarlier?.();
    return earlierResult ?? 'another context';
  },
  async personal({ request }) {
    await text('/held');
    return new Response(request.headers.get('cookie'), { headers: { 'Cache-Control': 'private' } });
  },
  throws() {
    throw new Error('no page');
  },
  spins() {
    for (;;);
  },
  leaveSpinningTask() {
    setImmediate(views.spins);
    return 'left';
  },
  greedy() {
    for (const all = []; ;) all.push({ n: all.length, cells: [1, 2, 3, 4].concat(all.length) });
  },
  greedyInBlocks() {
    for (const all = []; ;) all.push(new Array(20_000).fill(all.length));
  },
  leaks: () => String(leaked.push(new Uint8Array(1 << 20)) > 0),
  large: ({ props }) => props.letter.repeat(props.times ?? 5_000_000),
  largeInParts: ({ props }) =>
    new ReadableStream({
      start(controller) {
        for (let part = 0; part < 50; part++) controller.enqueue(props.letter.repeat(100_000));
        controller.close();
      },
    }),
  async ticks() {
    const order = [];
    await new Promise((resolve) =>
      setTimeout(() => {
        setTimeout(resolve);
        Promise.resolve().then(() => order.push('promise'));
        process.nextTick((name) => order.push(name), 'tick');
        order.push('now');
      }),
    );
    process.nextTick(() => order.push('later tick'));
    await sleep(0);
    return order.join();
  },
  async data({ props }) {
    const response = await fetch(props.url);
    return `${response.headers.get('content-type')} ${await response.text()}`;
  },
  body: async ({ request, props }) =>
    props.read ? `${await request.clone().text()} ${await new Response(request.body).text()}` : '',
};

export const render = (input) => views[input.view](input);
