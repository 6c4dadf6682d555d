import a from './a.png';
