import { Link, usePage } from '@inertiajs/react';
import { useState, type ReactNode } from 'react';
import { useShared } from '../shared';
import Languages from './Languages';

/** It stays mounted from page to page, and so keeps its state. */
export default function Layout({ children }: { children: ReactNode }) {
  const { user, messages: t } = useShared();
  const { notice } = usePage().flash;
  const [notes, setNotes] = useState('');
  return (
    <>
      <header className="border-b border-slate-200 bg-white">
        <div className="mx-auto flex max-w-5xl flex-wrap items-center gap-x-8 gap-y-2 px-6 py-3">
          <Link href="/contacts" className="mr-auto flex items-center gap-2.5 text-lg font-bold">
            <img src="/favicon.svg" width={32} height={32} alt="" />
            {t.contacts}
          </Link>
          <Languages />
          <Link href="/logout" method="post" className="button">
            {`${t.logOut} (${user})`}
          </Link>
        </div>
      </header>
      <div className="mx-auto grid max-w-5xl items-start gap-8 px-6 py-8 md:grid-cols-[1fr_15rem]">
        <main className="grid min-w-0 gap-5">
          {typeof notice === 'string' && (
            <p
              role="status"
              className="rounded-xl bg-emerald-50 px-4 py-3 text-emerald-800 ring-1 ring-emerald-200"
            >
              {t[notice]}
            </p>
          )}
          {children}
        </main>
        <label className="grid gap-2 rounded-2xl bg-amber-50 p-5 ring-1 ring-amber-200 outline-amber-500 focus-within:outline-2">
          <span className="font-semibold text-amber-900">{t.notes}</span>
          <textarea
            name="notes"
            rows={7}
            value={notes}
            onChange={(event) => setNotes(event.target.value)}
            placeholder={t.notesHint}
            className="resize-none text-sm outline-none placeholder:text-amber-800/80"
          />
        </label>
      </div>
    </>
  );
}
