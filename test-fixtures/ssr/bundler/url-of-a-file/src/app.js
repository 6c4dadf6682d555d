import { marker } from 'maps';

const flag = (code) => new URL(`./flags/${code}.svg`, import.meta.url).href;

export const result = [new URL('./dot.svg', import.meta.url).href, flag('nl'), marker]
  .map((url) => String(url).replace(/-\w{10}\./, '.'))
  .join(' ');
