import text from '@fontsource-variable/figtree/files/figtree-latin-wght-normal.woff2';
import display from '@fontsource-variable/fraunces/files/fraunces-latin-opsz-normal.woff2';
import { renderToReadableStream } from 'react-dom/server';
import { createStaticHandler, createStaticRouter, StaticRouterProvider } from 'react-router';
import logo from './media/logo.svg';
import { routes } from './routes';

interface Input {
  request: Request;
  /** The controller's model. */
  props: object;
  propsJson: string;
  assets: { scripts: string[]; styles: string[] };
}

const { query, dataRoutes } = createStaticHandler(routes);

export async function render({ request, props, propsJson, assets }: Input) {
  // After a click on a link, the browser asks the same controller for the props alone.
  if (request.headers.get('Accept') === 'application/json') {
    return respond(propsJson, 'application/json');
  }

  const context = await query(request, { requestContext: props });
  if (context instanceof Response) return context;

  const html = await renderToReadableStream(
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href={logo.src} />
        {[text, display].map((font) => (
          <link key={font} rel="preload" as="font" href={font} crossOrigin="" />
        ))}
        {assets.styles.map((style) => (
          <link key={style} rel="stylesheet" href={style} />
        ))}
      </head>
      <body>
        <div id="root">
          <StaticRouterProvider
            router={createStaticRouter(dataRoutes, context)}
            context={context}
          />
        </div>
      </body>
    </html>,
    { bootstrapModules: assets.scripts },
  );
  return respond(html, 'text/html; charset=utf-8', context.statusCode);
}

function respond(body: BodyInit, type: string, status = 200) {
  return new Response(body, { status, headers: { 'Content-Type': type, Vary: 'Accept' } });
}
