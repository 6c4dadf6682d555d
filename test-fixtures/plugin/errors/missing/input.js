const x = 1;
import a from './nothing-like-it.png';
