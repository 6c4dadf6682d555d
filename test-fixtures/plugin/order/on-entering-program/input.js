export {src} from '@art/b.png';
