export const early = [a.width, height, ns.type];
import a, {height} from './a.png';
import * as ns from './a.png';
