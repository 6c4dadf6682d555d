import url from './b.svg?url';
import raw from './b.svg?raw';
import * as inline from './b.svg?inline';
export {default as upper} from './C.PNG?url';
export const all = [url, raw, inline.default, require('./b.svg?url'), require('./b.svg?url').default];
export const promised = import('./b.svg?url');
