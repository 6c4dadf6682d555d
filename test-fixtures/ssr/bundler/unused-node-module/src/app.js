import { forWeb } from 'kit';

export const result = forWeb;
