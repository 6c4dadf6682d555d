import { Head } from '@inertiajs/react';

export default function Home({ name = '' }) {
  return (
    <>
      <Head>
        <title>{name}</title>
        <script type="application/ld+json">{JSON.stringify({ name })}</script>
      </Head>
      <h1>{`Hello ${name}`}</h1>
    </>
  );
}
