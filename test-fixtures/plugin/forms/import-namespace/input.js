import * as ns from './a.png';
import a, * as beside from './a.png';
export {ns, beside};
export const same = beside.default === a;
