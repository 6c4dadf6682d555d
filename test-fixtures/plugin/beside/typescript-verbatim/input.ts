import a, {type Size} from './a.png';
export const width: Size = a.width;
