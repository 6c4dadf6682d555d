const Error = 'shadowed';
const flag = (name) => require(`./flags/${name}.png`);
const failure = (error) => `${error.code} ${error.message} ${Error}`;
const attempt = (name) => { try { return flag(name).width; } catch (error) { return failure(error); } };
export const required = ['fi', 'old/se', 'xx', '../a'].map(attempt);
export const chained = ((name) => require('./flags/' + name + '-' + 2 + 'x.png').default.width)('fi');
export const url = ((name) => require(`./flags/${name}x.png?url`))('fi-2');
const load = (name) => import(`./flags/${name}.png`).then((file) => file.default.width, failure);
export const imported = Promise.all(['fi', 'xx'].map(load));
