// Node's `stream`. The package leaves out the bridges to web streams.
import { builtin, polyfill, refuse } from '../node/shared.js';

const Stream = polyfill('readable-stream', (name) => {
  if (name === 'abort-controller') return globalThis;
  // It has its own `addAbortListener` for where `events` has none.
  return name === 'events' ? { EventEmitter: builtin('events') } : builtin(name.replace(/\/$/, ''));
});

for (const type of ['Readable', 'Writable', 'Duplex']) {
  for (const name of ['fromWeb', 'toWeb'])
    Stream[type][name] = () => refuse(`stream.${type}.${name}`);
}

export default Stream;
