import { dehydrate, QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { renderToString } from 'react-dom/server';

export default async function render({ props }) {
  let tries = 0;
  const options = {
    queryKey: ['customer'],
    queryFn: async () => (++tries < 2 ? Promise.reject(new Error('busy')) : props.name),
    retry: 1,
    retryDelay: 1,
  };
  const Customer = () => <p>{useQuery(options).data}</p>;
  const client = new QueryClient();
  await client.prefetchQuery(options);
  return renderToString(
    <QueryClientProvider client={client}>
      <Customer />
      <output>
        {dehydrate(client).queries[0].state.status} after {tries}
      </output>
    </QueryClientProvider>,
  );
}
