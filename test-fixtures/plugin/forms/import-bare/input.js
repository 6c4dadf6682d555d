import './a.png';
import {} from './a.png';
export {} from './a.png';
export const done = true;
