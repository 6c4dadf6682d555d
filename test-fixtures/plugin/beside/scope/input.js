import a, * as ns from './a.png';
export {width} from './a.png';
export const sizes = [a.height, ns.height];
export const seen = SCOPE;
