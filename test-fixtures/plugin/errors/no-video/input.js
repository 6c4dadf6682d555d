import a from './b.mp4';
