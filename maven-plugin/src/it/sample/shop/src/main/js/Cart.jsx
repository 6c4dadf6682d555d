import cart from './img/cart.svg';

export const Cart = () => <img src={cart.src} width={cart.width} height={cart.height} />;
