import { name } from './name.js';

// This comment stays only in development.
export const greeting = 'Grüße, ' + name;
