export {pathname as p0} from './a.png';
export {pathname as p1} from './src/_/a.png';
