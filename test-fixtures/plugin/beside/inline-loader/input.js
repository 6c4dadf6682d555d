import sprite from 'sprite-loader?small!./a.png';
export const all = [sprite, require('!!file-loader!./a.png'), require('./own.js!./a.png?url'), require('./wow!.png').width];
