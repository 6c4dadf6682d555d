import { price } from './price.js';

export const total = `total ${price}`;
