import { half } from './unmarked.js';

export const result = half(8);
