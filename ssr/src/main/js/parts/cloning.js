// Only these modules of core-js, which leave the language's own built-ins alone.
import 'core-js/modules/web.atob.js';
import 'core-js/modules/web.btoa.js';
import 'core-js/modules/web.structured-clone.js';

export const { atob, btoa, structuredClone } = globalThis;
