export { default } from './missing.png';
