import a from './b.png';
