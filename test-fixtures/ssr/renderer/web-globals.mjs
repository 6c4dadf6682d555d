// Uses the web's globals, and renders one line for each outcome. Node must give the same lines.
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const encode = (text) => new TextEncoder().encode(text);
const PARTS = 'href origin protocol username password host hostname port pathname search hash';
const parts = (url) => PARTS.split(' ').map((name) => url[name]);
const streamOf = (...chunks) =>
  new ReadableStream({
    start(controller) {
      chunks.forEach((chunk) => controller.enqueue(chunk));
      controller.close();
    },
  });
async function all(stream) {
  const chunks = [];
  for await (const chunk of stream) chunks.push(chunk);
  return chunks;
}
const post = (body, headers) =>
  new Request('http://a.test/', { method: 'post', body, headers, duplex: 'half' });
const fields = (form) =>
  Promise.all(
    [...form].map(async ([name, value]) =>
      typeof value === 'string' ? [name, value] : [name, value.name, value.type, await value.text()],
    ),
  );

/** Seeded, and mostly near the edge of what the quick way of splitting a URL accepts. */
function* urls(count) {
  let seed = 7;
  const pick = (...list) => list[(seed = (seed * 48271) % 2147483647) % list.length];
  const usual = (...list) => pick(list[0], list[0], list[0], pick(...list));
  const piece = () =>
    usual(pick('a', 'B1', '-', '/', '/x'), '.', '..', '%2e', '%2E', '%zz', ' ', 'é', '\\', "'", '"', '`', '{', '[', '|', '@', ':', ';', '=', '&', '+', '~', '?', '#', '\t', '\n', '//');
  const text = () => piece() + piece() + piece();
  for (let i = 0; i < count; i++) {
    const origin =
      usual('https://', 'http://', 'HTTP://', 'http:/', 'ftp://', 'http://me:pw@') +
      usual('shop.example', 'localhost', 'A.b', '127.0.0.1', '127.1', 'a.1', 'a.0x1f', 'a.b.', 'bücher.de', 'xn--bcher-kva.de', 'xn--a', '[::1]', 'a_b', '-a') +
      usual('', ':80', ':443', ':8080', ':08', ':65536', ':');
    const rest = pick('', `/${text()}`, `/${text()}`) + usual('', '?', `?${text()}`) + usual('', '#', `#${text()}`);
    yield pick([origin + rest], [rest, `${origin}/dir/page?q#h`], [origin + rest, 'http://b.test']);
  }
}

const probes = {
  urlSetters() {
    const url = new URL('https://a.test/x?a=1#h');
    url.pathname = '/b c';
    url.searchParams.append('q', 'é &');
    url.port = '444';
    url.hash = '';
    return [parts(url), JSON.stringify(url), `${url}`, url.searchParams instanceof URLSearchParams];
  },
  urlInvalid: () => new URL('/nowhere'),
  canParse: () => [URL.canParse('a:b'), URL.canParse('//'), URL.canParse('/x', new URL('http://a'))],
  searchParams() {
    const params = new URLSearchParams('?b=2&a=1+1&b=%C3%A9');
    params.sort();
    return [[...params], params.size, `${params}`, `${new URLSearchParams({ x: 'a/b' })}`];
  },
  headers() {
    const headers = new Headers([['B', ' 1 '], ['a', 2], ['set-cookie', 'x=1'], ['Set-Cookie', 'y=2']]);
    headers.append('b', '3');
    const copy = new Headers(headers);
    copy.delete('A');
    copy.append('b', '4');
    return [[...headers], [...copy.keys()], [...copy.values()], headers.get('c'), headers.getSetCookie()];
  },
  headerWithLineBreak: () => new Headers({ a: 'x\r\ny: z' }),
  headerBeyondLatin1: () => new Headers({ a: '€' }),
  headerName: () => new Headers().get('a b'),
  async request() {
    const first = post('é', { 'X-A': '1' });
    const copy = first.clone();
    const second = new Request(first, { headers: { b: '2' }, credentials: 'omit' });
    return [first.method, [...first.headers], first.bodyUsed, [...second.headers], second.credentials, second.redirect, await second.text(), await copy.text()];
  },
  getWithBody: () => new Request('http://a.test', { body: 'x' }),
  async readTwice() {
    const response = new Response('x');
    await response.text();
    return response.text();
  },
  async usedByItsStream() {
    const response = new Response('x');
    const before = [response.body === response.body, response.bodyUsed];
    await response.body.getReader().read();
    return [before, response.bodyUsed];
  },
  async response() {
    const response = Response.json({ a: 1 }, { status: 201, statusText: 'Made' });
    const copy = response.clone();
    return [response.status, response.ok, copy.statusText, response.type, [...copy.headers], await response.json(), await copy.text(), `${response}`];
  },
  responseStatus: () => new Response('', { status: 99 }),
  responseWithoutBody: () => new Response('x', { status: 204 }),
  redirect: () => [...Response.redirect('http://a.test/é', 307).headers],
  error: () => [Response.error().status, Response.error().type],
  async bodies() {
    const bytes = encode('\ufeffabc');
    const bodies = [null, '\ud800', bytes, bytes.subarray(4), bytes.buffer, new URLSearchParams('a=1'), new Blob(['b'], { type: 'x/y' }), streamOf(encode('c'), encode('d')), 5];
    const responses = bodies.map((body) => new Response(body));
    return Promise.all(responses.map(async (r) => [r.headers.get('content-type'), await r.clone().text(), (await r.blob()).size]));
  },
  async multipart() {
    const form = new FormData();
    form.append('näme', 'välue');
    form.append('file', new Blob(['one\r\ntwo'], { type: 'text/csv' }), 'a b.csv');
    return fields(await post(form).formData());
  },
  encodedForm: async () => fields(await post(new URLSearchParams('a=1&a=%C3%A9')).formData()),
  notAForm: () => post('x').formData(),
  async abort() {
    const controller = new AbortController();
    const seen = [];
    const request = new Request('http://a.test', { signal: controller.signal });
    request.signal.onabort = (event) => seen.push(event.type);
    const either = AbortSignal.any([new AbortController().signal, controller.signal]);
    controller.abort();
    controller.abort('again');
    const late = AbortSignal.timeout(1);
    await sleep(20);
    const { reason } = either;
    return [seen, reason.name, reason.code, reason instanceof DOMException, reason instanceof Error, late.reason.name, AbortSignal.abort(1).reason];
  },
  events() {
    const target = new EventTarget();
    const seen = [];
    const removed = () => seen.push('removed');
    const once = (event) => {
      seen.push(event.detail, event.target === target);
      target.removeEventListener('x', removed);
    };
    target.addEventListener('x', once, { once: true });
    target.addEventListener('x', once);
    target.addEventListener('x', removed);
    target.addEventListener('x', { handleEvent: (event) => event.preventDefault() });
    target.addEventListener('x', (event) => event.stopImmediatePropagation());
    target.addEventListener('x', () => seen.push('stopped'));
    return [seen, target.dispatchEvent(new CustomEvent('x', { detail: 1, cancelable: true })), target.dispatchEvent(new Event('x'))];
  },
  async order() {
    const seen = [];
    setTimeout((a) => seen.push(a), 30, 'late');
    setTimeout(() => Promise.resolve().then(() => seen.push('between')));
    setTimeout(() => seen.push('second'));
    clearTimeout(setTimeout(() => seen.push('cleared')));
    queueMicrotask(() => seen.push('micro'));
    let ticks = 0;
    await new Promise((resolve) => {
      const id = setInterval(() => ++ticks === 3 && resolve(clearInterval(id)), 1);
    });
    await sleep(60);
    return [seen, ticks];
  },
  async messages() {
    const { port1, port2 } = new MessageChannel();
    const sent = { a: new Map([[1, 2]]) };
    port2.postMessage(sent);
    const { data } = await new Promise((resolve) => (port1.onmessage = resolve));
    port1.close();
    return [data === sent, [...data.a]];
  },
  clone() {
    const value = { date: new Date(5), set: new Set([1]), map: new Map(), bytes: encode('a'), error: new RangeError('x', { cause: 1 }), re: /a/g };
    value.self = value;
    const copy = structuredClone(value);
    return [copy.self === copy, copy.date, [...copy.set], copy.set instanceof Set, copy.map instanceof Map, copy.bytes, copy.error instanceof RangeError, copy.error.cause, `${copy.re}`];
  },
  cloneFunction: () => structuredClone(() => {}),
  base64: () => [btoa('aé'), atob(' Yek= ')],
  notBase64: () => atob('*'),
  notLatin1: () => btoa('€'),
  encoder() {
    const texts = ['', 'abc', 'aé€😀', '\ud800', 'x'.repeat(300)];
    return texts.map((text) => {
      const target = new Uint8Array(5);
      const { read, written } = new TextEncoder().encodeInto(text, target);
      return [encode(text).join(), read, written, target.join()];
    });
  },
  async textStreams() {
    const bytes = await all(streamOf('a\ud83d', '\ude00').pipeThrough(new TextEncoderStream()));
    const text = streamOf(encode('é').subarray(0, 1), encode('é').subarray(1));
    return [bytes.map(String), await all(text.pipeThrough(new TextDecoderStream()))];
  },
  async streams() {
    const doubled = new TransformStream({ transform: (n, controller) => controller.enqueue(2 * n) });
    const [one, other] = streamOf(1, 2).pipeThrough(doubled).tee();
    const written = [];
    await other.pipeTo(new WritableStream({ write: (n) => void written.push(n) }));
    return [await all(one), written];
  },
  blobBytes: async () => [...(await new File(['é'], 'a').bytes()), ...(await new Blob(['abc']).slice(1).bytes())],
  bufferUnused: () => [typeof Buffer, Buffer.isBuffer('a'), Buffer.isBuffer(null), encode('a') instanceof Buffer],
  bufferEncodings: () =>
    [undefined, 'utf8', 'UTF-8', 'latin1', 'binary', 'ascii', 'utf16le', 'hex', 'base64', 'base64url'].map((encoding) => {
      const text = Buffer.from('\ufeffZoë?>> 😀').toString(encoding);
      return [text, Buffer.from(text, encoding), Buffer.byteLength(text, encoding), Buffer.isEncoding(encoding)];
    }),
  bufferMethods() {
    const buffer = Buffer.concat([Buffer.alloc(4, 1), encode('é!'), Buffer.from([255])]);
    buffer.writeUInt16BE(258, 1);
    buffer.slice(0, 1).write('A');
    const kinds = [buffer, buffer.subarray(1), Buffer.from('a')].map((one) => [Buffer.isBuffer(one), one instanceof Buffer, one instanceof Uint8Array, one.constructor === Buffer]);
    return [buffer, kinds, buffer.readInt32LE(0), buffer.indexOf('!'), buffer.toString('utf8', 4, 7), `${buffer}`, buffer.utf8Slice(4, 6), buffer.equals(Buffer.from(buffer)), Object.keys(Buffer).includes('alloc')];
  },
  bufferMethodsOnPlainBytes() {
    const { indexOf, equals, copy } = Buffer.prototype;
    const [text, target] = [encode('one two'), new Uint8Array(2)];
    return [indexOf.call(text, encode('two')), equals.call(text, encode('one two')), copy.call(text, target), [...target]];
  },
  bufferAsBody: () => new Response(Buffer.from('one two').subarray(4)).text(),
  bufferOfNothing: () => Buffer.from(undefined),
  random() {
    const words = crypto.getRandomValues(new Uint32Array(8));
    const uuid = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;
    return [new Set(words).size > 6, uuid.test(crypto.randomUUID())];
  },
  randomFloats: () => crypto.getRandomValues(new Float32Array(1)),
  async clock() {
    const before = performance.now();
    await sleep(5);
    return [performance.now() - before > 3, performance.mark('m').entryType];
  },
  intl: () => [
    new Intl.NumberFormat('de-DE', { style: 'currency', currency: 'EUR' }).format(1234.5),
    new Intl.DateTimeFormat('fr', { dateStyle: 'long', timeZone: 'UTC' }).format(0),
    new Intl.PluralRules('pl').select(5),
    new Intl.RelativeTimeFormat('en').format(-1, 'day'),
    new Intl.ListFormat('en').format(['a', 'b', 'c']),
  ],
};

export async function render() {
  const lines = [];
  for (const [name, probe] of Object.entries(probes)) {
    const outcome = await Promise.resolve()
      .then(probe)
      .then(JSON.stringify, (error) => `throws ${error.name}`);
    lines.push(`${name}: ${outcome}`);
  }
  for (const given of urls(600)) {
    lines.push(JSON.stringify([given, URL.canParse(...given) && parts(new URL(...given))]));
  }
  return lines.join('\n');
}
