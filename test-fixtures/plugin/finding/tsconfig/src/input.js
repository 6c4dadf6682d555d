export {src as mapped} from '@art/b.png';
export {src as fallback} from '@art/c.png';
export {src as based} from 'src/art/b.png';
export {src as aliased} from '@first/b.png';
export {src as installed} from 'pkg/b.png';
