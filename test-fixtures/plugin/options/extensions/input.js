export const all = [require('./a.png'), require('./b.jpg').type, require('./b.mov').duration, require('./b.mp4')];
