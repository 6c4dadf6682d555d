import query from './a.png?react';
import fragment from './a.svg#icon';
import ending from './a.js?like=a.png';
import url from 'https://example.com/a.png';
import network from '//example.com/a.png';
import other from './a.css';
const name = './a.png';
export const all = [query, fragment, ending, url, network, other, require(name), require(name + '.png')];
export const computed = import(name).then((module) => module.default);
