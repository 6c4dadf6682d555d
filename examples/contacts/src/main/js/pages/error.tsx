import { Head, Link } from '@inertiajs/react';
import { useShared } from '../shared';

export default function Problem({ status }: { status: number }) {
  const { messages: t } = useShared();
  const title = status === 404 ? t.notFound : t.failed;
  return (
    <main className="grid min-h-dvh place-content-center justify-items-center gap-5 p-6 text-center">
      <Head title={title} />
      <p className="text-8xl font-black text-indigo-200">{status}</p>
      <h1 className="text-2xl font-bold">{title}</h1>
      <Link href="/contacts" className="button primary">
        {t.back}
      </Link>
    </main>
  );
}
