export {pathname as p0} from './src/img/b.png';
export {pathname as p1} from './src-old/b.png';
export {pathname as p2} from './a.png';
