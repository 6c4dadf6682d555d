export let required, present, packaged;
try {
  present = require('./a.png').width;
  required = require('./absent.png');
  packaged = require('none/absent.png');
} catch {}
export const awaited = (async () => {
  try {
    return (await import('./absent.png')).default;
  } catch {}
})();
export const handled = import('./absent.png').then((file) => file.default).catch(() => {});
