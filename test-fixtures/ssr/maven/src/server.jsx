import { renderToString } from 'preact-render-to-string';
import { Page } from './Page';

export const render = ({ assets }) =>
  renderToString(
    <html>
      <head>
        {assets.styles.map((href) => <link rel="stylesheet" href={href} />)}
        {assets.scripts.map((src) => <script type="module" src={src} />)}
      </head>
      <body>
        <Page />
      </body>
    </html>,
  );
