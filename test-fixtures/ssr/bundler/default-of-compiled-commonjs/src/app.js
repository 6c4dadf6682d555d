import Icon from 'icons';

export const result = typeof Icon;
