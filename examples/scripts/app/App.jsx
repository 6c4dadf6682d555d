import { Figure } from './Figure';
import canyon from './media/canyon.jpg';
import dawn from './media/dawn.webp';
import logo from './media/logo.svg';
import night from './media/night.png';
import tide from './media/tide.webm';
import { style } from './style';

/** @param {{sized: boolean}} props */
export const App = ({ sized }) => (
  <html lang="en">
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>Field notes</title>
      <link rel="icon" href={logo.src} />
      <style dangerouslySetInnerHTML={{ __html: style }} />
    </head>
    <body>
      <header>
        <img src={logo.src} width={logo.width} height={logo.height} alt="" />
        <h1>Field notes</h1>
        <nav>
          <a href="/" aria-current={sized && 'page'}>
            With sizes
          </a>
          <a href="/unsized" aria-current={!sized && 'page'}>
            Without
          </a>
        </nav>
      </header>
      <main>
        <Figure media={dawn} title="Dawn over the ridge" sized={sized} />
        <p>
          {sized
            ? 'Each size was read from its file by an import, so nothing moves as the media arrive.'
            : 'These pictures have no sizes, so the page jumps as they arrive.'}{' '}
          Edit <code>app/App.jsx</code>, or replace a picture, and reload.
        </p>
        <section>
          <Figure media={canyon} title="Canyon" sized={sized} />
          <Figure media={night} title="Moonrise" sized={sized} />
          <Figure media={tide} title="Tide" sized={sized} />
        </section>
      </main>
      <footer>Rendered by Preact in GraalJS, and compiled on load by babel-bridge.</footer>
    </body>
  </html>
);
