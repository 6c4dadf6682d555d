export {pathname as p0} from '../a.png';
export {pathname as p1} from 'img/b.png';
export {pathname as p2} from './img/../shot#1.png';
export {pathname as p3} from './B.PNG';
export {pathname as p4} from './v1.2#b.png';
