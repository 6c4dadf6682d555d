import { Buffer as Imported } from 'node:buffer';

export const render = () => `${Buffer.from('hi').toString('base64')} ${Imported === Buffer}`;
