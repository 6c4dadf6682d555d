// A catalogue page of about 50 KB. It is also what bench/run.js renders.
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { renderToReadableStream } from 'react-dom/server';
import { createStaticHandler, createStaticRouter, StaticRouterProvider } from 'react-router';
import { routes } from './routes.jsx';

const handler = createStaticHandler(routes);

export async function render({ request, props, assets }) {
  const context = await handler.query(request, { requestContext: props });
  if (context instanceof Response) return context;
  const queries = new QueryClient();
  queries.setQueryData(['customer'], props.customer);
  const page = await renderToReadableStream(
    <html lang="en">
      <head>
        <title>Catalogue</title>
      </head>
      <body>
        <QueryClientProvider client={queries}>
          <StaticRouterProvider
            router={createStaticRouter(handler.dataRoutes, context)}
            context={context}
          />
        </QueryClientProvider>
      </body>
    </html>,
    { bootstrapModules: assets.scripts },
  );
  return new Response(page, {
    status: context.statusCode,
    headers: { 'Content-Type': 'text/html; charset=utf-8' },
  });
}
