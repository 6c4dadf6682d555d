import logo from './logo.svg';
import './page.css';

export const Page = () => (
  <main>
    <h1>{process.env.GREETING}</h1>
    <img src={logo.src} width={logo.width} height={logo.height} alt="" />
  </main>
);
