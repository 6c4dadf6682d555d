const name = 'b';
export const all = [
  require(`@/${name}.png`).src,
  require(`~art/${name}.png`).src,
  require(`plain/img/${name}.png`).src,
  require(`mapped/icons/${name}.png`).src,
  require('./'.concat(name, '.png')).src,
  require(`./none/${name}.png`),
];
