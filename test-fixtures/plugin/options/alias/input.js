export {pathname as p0} from '@/b.png';
export {pathname as p1} from '@/deep/b.png';
export {pathname as p2} from '@other/b.png';
export {pathname as p3} from '~/a.png';
