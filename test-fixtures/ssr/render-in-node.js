// Prints what a bundle renders on Node. Usage: node render-in-node.js DIST URL VIEW < PROPS_JSON
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const [dist, url, view] = process.argv.slice(2);
const propsJson = readFileSync(0, 'utf8');
const { server, scripts, styles } = JSON.parse(readFileSync(join(dist, 'manifest.json'), 'utf8'));
const { render } = await import(pathToFileURL(join(dist, server)));
const result = await render({
  request: new Request(url),
  view,
  props: JSON.parse(propsJson),
  propsJson,
  assets: { scripts, styles },
});
const html = await (result instanceof Response ? result : new Response(result)).text();
// Libraries leave timers behind.
process.stdout.write(html, () => process.exit(0));
