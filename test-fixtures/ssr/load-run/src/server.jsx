// The pages of bench/site/load.js: good ones, and one for each way in which a page can do harm.
import { Suspense, use } from 'react';
import { renderToReadableStream } from 'react-dom/server';

const PRINTS = ['Blue Ridge', 'Long Dunes', 'Pine Fog', 'Slack Tide', 'Late Harvest', 'Polar Night'];
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const leaked = [];

// No visitor's cookie may ever get here.
let polled = 'nobody';
async function poll() {
  const answer = await (await fetch('/me')).json();
  if (answer !== 'nobody') polled = answer;
  setTimeout(poll, 2000);
}
setTimeout(poll, 2000);

const Account = ({ name }) => <p id="account">{use(name)}</p>;

const page = ({ props, assets }, content) =>
  renderToReadableStream(
    <html lang="en">
      <body data-release={process.env.RELEASE} data-polled={polled}>
        <h1>{props.customer}</h1>
        <ul>
          {PRINTS.map((name) => (
            <li key={name}>
              <a href={`/prints/${name}`}>{name}</a>
            </li>
          ))}
        </ul>
        {content}
      </body>
    </html>,
    { bootstrapModules: assets.scripts },
  );

const views = {
  plain: page,
  async fetches(input) {
    return page(input, <p id="account">{await (await fetch('/me')).json()}</p>);
  },
  sleeps: (input) => sleep(200).then(() => page(input)),
  streams(input) {
    const name = fetch('/me').then((response) => response.json());
    return page(
      input,
      <Suspense fallback="…">
        <Account name={name} />
      </Suspense>,
    );
  },
  leaks(input) {
    leaked.push(new Uint8Array(1 << 20));
    return page(input);
  },
  large: ({ props }) => props.customer.padEnd(10).repeat(500_000),
  throws() {
    throw new Error('This page always fails');
  },
  spins() {
    for (;;);
  },
  allocates() {
    for (const all = []; ; ) all.push(new Array(1000).fill(all.length));
  },
};

export const render = (input) => views[input.view](input);
