import a, * as ns from './a.png';
const Object = globalThis.Object;
export {a};
export const texts = [`url(${a})`, String(ns.default), '' + require('./a.png'), typeof a, a.width];
export const keys = Object.keys(a);
