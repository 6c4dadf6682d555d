// A server module with one view for each thing that an app can do, right or wrong.
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const encode = (text) => new TextEncoder().encode(text);
const recurse = (n) => recurse(n + 1) + 1;
const notes = [];
let renders = 0;
let settleEarlier;
let turn;

// A scheduler that runs one job for each message.
const jobs = [];
const channel = new MessageChannel();
channel.port1.onmessage = () => jobs.shift()();
function schedule(job) {
  jobs.push(job);
  channel.port2.postMessage(null);
}

await sleep(1);
const settings = sleep(200).then(() => 'ready');

const views = {
  settings: () => settings,
  text: ({ props }) => props.text,
  count: ({ props }) => new Response(String(++renders), props),
  echo: async ({ request, view, props, propsJson, assets }) =>
    JSON.stringify({
      url: request.url,
      method: request.method,
      headers: [...request.headers],
      body: await request.text(),
      view,
      props,
      propsJson,
      assets,
    }),
  visitor: ({ nonce, locale, csrf, errors }) => JSON.stringify({ nonce, locale, csrf, errors }),
  hidesNonce: ({ nonce }) => btoa(nonce),
  async slowEcho({ request, props }) {
    await sleep(props.id % 3);
    return `${props.id} ${request.headers.get('x-id')} ${new URL(request.url).pathname}`;
  },
  response({ props }) {
    const headers = new Headers({ 'Content-Length': '1', 'X-Note': props.note });
    headers.append('Set-Cookie', 'a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT');
    headers.append('Set-Cookie', 'b=2');
    return new Response(encode('gone é'), { status: 410, headers });
  },
  redirect: () => Response.redirect('/über?a=1', 303),
  environment: () => JSON.stringify(process.env),
  reach: () => [typeof Java, typeof Graal, typeof load, typeof Polyglot, typeof require].join(),
  log() {
    console.log('%s has %d', 'cart', 2, new Map([[1, 2]]));
    Promise.reject(new Error('nobody waits'));
    return 'logged';
  },
  fetch: async ({ props }) => {
    const responses = await Promise.all(props.urls.map((url) => fetch(url, props.init)));
    return (await Promise.all(responses.map((response) => response.text()))).join('|');
  },
  shellFirst: () =>
    new ReadableStream({
      async start(controller) {
        controller.enqueue(encode('shell'));
        controller.enqueue(await (await fetch('/rest')).text());
        controller.close();
      },
    }),
  endlessStream({ request }) {
    request.signal.addEventListener('abort', () => notes.push(request.signal.reason.name));
    return new ReadableStream({
      start: (controller) => void setInterval(() => controller.enqueue(encode('.')), 1),
      cancel: () => void notes.push('cancelled'),
    });
  },
  flood: () => new ReadableStream({ pull: (controller) => controller.enqueue('x'.repeat(9999)) }),
  leaveTimers({ props }) {
    setTimeout(() => notes.push(props.secret));
    setInterval(() => notes.push(props.secret), 1);
    return 'left';
  },
  leaveJobs({ props }) {
    const note = (name) => notes.push(`${name} in ${turn}`);
    schedule(async () => {
      note('message');
      await null;
      setImmediate(note, 'immediate');
    });
    if (props.throws) throw new Error('after scheduling');
    return 'left';
  },
  scheduled: () => new Promise((resolve) => schedule(() => resolve(`${jobs.length} jobs wait`))),
  leaveEndlessJobs() {
    const again = () => schedule(again);
    again();
    return 'left';
  },
  leaveSpinningJob() {
    schedule(views.spins);
    return 'left';
  },
  leaveStream: () =>
    new ReadableStream({
      start(controller) {
        controller.enqueue('first');
        setInterval(() => {}, 1000);
        settleEarlier = () => controller.enqueue('secret');
      },
    }),
  async wakeEarlier() {
    try {
      settleEarlier();
    } catch {
      // Its stream was cancelled.
    }
    await sleep(5);
    return 'mine';
  },
  async notes() {
    await sleep(20);
    return notes.splice(0).join();
  },
  throws() {
    throw new TypeError('no such order', { cause: new Error('the database is away') });
  },
  throwsText: () => Promise.reject('just text'),
  throwsInTimer: () => new Promise(() => setTimeout(() => null.x)),
  throwsLate: () =>
    new ReadableStream({
      async start(controller) {
        controller.enqueue('half');
        await sleep(5);
        throw new Error('too late');
      },
    }),
  nothing() {},
  spins() {
    for (;;);
  },
  async spinsInPromises() {
    for (;;) await null;
  },
  ticks: () => new Promise(() => setInterval(() => {}, 5)),
  neverResolves: () => new Promise(() => {}),
  overflows: () => recurse(0),
  deep({ props }) {
    const down = (n) => (n === 0 ? 0 : down(n - 1) + 1);
    return String(down(props.depth));
  },
};

export function render(input) {
  turn = input.view;
  return views[input.view](input);
}
