import './setup.js';
import { price } from './price.js';

import('./cart.js').then(({ total }) => (document.body.textContent = `${price}, ${total}`));
