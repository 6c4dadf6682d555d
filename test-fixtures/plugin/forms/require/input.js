export const a = require('./a.png');
export const b = require(`./a.png`).default;
export const c = require('./a.png').width;
export const d = require('./a.png')['size'];
const {default: e} = require('./a.png');
const held = require('./a.png');
export const later = [e, held.default, (() => require('./a.png'))()];
export const shadowed = ((require) => require('./none.png'))((name) => name);
