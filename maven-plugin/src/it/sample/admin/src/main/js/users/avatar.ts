import { src } from '../user.svg';

export const avatar = (own?: string): string => own ?? src;
