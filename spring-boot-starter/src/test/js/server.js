import picture from './picture.webp';

let renders = 0;

const views = {
  Cookies: () =>
    new Response('made', {
      status: 201,
      headers: [
        ['Set-Cookie', 'a=1; Expires=Wed, 21 Oct 2065 07:28:00 GMT'],
        ['Set-Cookie', 'b=2'],
        ['Cache-Control', 'max-age=5'],
      ],
    }),
  Props: ({ propsJson }) => propsJson,
  Visitor: ({ nonce, locale, csrf, errors }) =>
    `${nonce} ${locale} ${csrf.headerName} ${csrf.token.length > 30} ${errors.searchText}`,
  Token: ({ csrf }) => csrf.token,
  Environment: () => globalThis.process.env.FROM,
  Url: ({ request }) => request.url,
  Body: async ({ request }) => `${request.method} ${await request.text()}`,
  Script: ({ assets }) => assets.scripts[0],
  Picture: () => picture.src,
  Count: () => String(++renders),
  Throws: () => {
    throw new Error('a secret');
  },
  Fetches: async () => (await fetch('/answer')).text(),
  Streams: () =>
    new ReadableStream({
      async start(page) {
        page.enqueue(new TextEncoder().encode('shell\n'));
        await fetch('/gate');
        page.enqueue(new TextEncoder().encode('rest\n'));
        page.close();
      },
    }),
  Endless: () =>
    new ReadableStream({
      async pull(page) {
        await new Promise((done) => setTimeout(done, 20));
        page.enqueue(new TextEncoder().encode('more\n'));
      },
    }),
};

export function render(input) {
  return views[input.view]?.(input) ?? `app: ${input.view}`;
}
