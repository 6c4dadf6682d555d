export {src as star} from '@/b.png';
export {src as longest} from '@/icons/b.png';
export {src as middle} from 'flag-b.png';
export {src as folder} from '~/b.png';
export {src as second} from 'either/b.png';
export {src as any} from 'c.png';
export {src as installed} from 'pkg/b.png';
export {src as relative} from './c.png';
