import sprite from './sprite.svg';

export const result = /^\/assets\/sprite-\w+\.svg#a$/.test(`${sprite}#a`);
