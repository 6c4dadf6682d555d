export const ns = import('./a.png');
export const width = import(/* eager */ `./a.png`).then((media) => media.default.width);
export const shadowed = ((Promise) => import('./a.png'))(null);
export const isPromise = ns instanceof Promise;
