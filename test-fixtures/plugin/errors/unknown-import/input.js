import {width, widht} from './a.png';
