export { srcSet, sources } from './img/banner.png';
