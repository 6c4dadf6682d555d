import a from './a.png';
import b from './src/_/a.png';
