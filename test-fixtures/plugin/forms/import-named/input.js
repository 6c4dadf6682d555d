import a, {width, height as h, 'type' as kind, hash} from './a.png';
export const all = [a, width, h, kind, hash];
