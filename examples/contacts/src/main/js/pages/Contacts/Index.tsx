import { Head, Link, router } from '@inertiajs/react';
import type { ListContacts } from 'babel-bridge/pages';
import ContactList from '../../components/ContactList';
import { useShared } from '../../shared';

export default function Index({ contacts, search, page, pages }: ListContacts) {
  const { messages: t } = useShared();
  const turn = (to: number, label: string) =>
    to < 1 || to > pages ? (
      <span className="button pointer-events-none opacity-50">{label}</span>
    ) : (
      <Link href="/contacts" data={{ search, page: to }} preserveState className="button">
        {label}
      </Link>
    );
  return (
    <>
      <Head title={t.contacts} />
      <h1 className="sr-only">{t.contacts}</h1>
      <div className="flex gap-3">
        <input
          type="search"
          name="search"
          defaultValue={search}
          placeholder={t.search}
          aria-label={t.search}
          onChange={({ target }) =>
            router.get(
              '/contacts',
              { search: target.value },
              { preserveState: true, replace: true },
            )
          }
          className="input"
        />
        <Link href="/contacts/new" className="button primary">
          {t.new}
        </Link>
      </div>
      <ContactList contacts={contacts} empty={t.noMatch} />
      {pages > 1 && (
        <nav className="flex items-center justify-between text-sm text-slate-600">
          {turn(page - 1, t.previous)}
          {`${page} / ${pages}`}
          {turn(page + 1, t.next)}
        </nav>
      )}
    </>
  );
}
