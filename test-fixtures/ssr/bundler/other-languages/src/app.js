import './a.styl';
import Card from './Card.vue';

export const result = Card;
