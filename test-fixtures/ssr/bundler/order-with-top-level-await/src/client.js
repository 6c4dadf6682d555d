import './setup.js';
import { price } from './price.js';

const { total } = await import('./cart.js');
document.body.textContent = `${price}, ${total}`;
