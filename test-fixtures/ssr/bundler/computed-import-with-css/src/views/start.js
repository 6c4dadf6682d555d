import './start.css';

export const colour = () => getComputedStyle(document.body).color;
