export * from './a.png';
export * from './b.mp4';
export {width} from './a.png';
