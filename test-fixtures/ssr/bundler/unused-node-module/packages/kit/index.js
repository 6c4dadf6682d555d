import { PassThrough } from 'node:stream';
import fs from 'fs';

export const forNode = () => [new PassThrough(), fs];
export const forWeb = 'for the web';
