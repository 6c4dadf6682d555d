import { Deferred, Head, Link } from '@inertiajs/react';
import type { ShowContact } from 'babel-bridge/pages';
import Avatar from '../../components/Avatar';
import ContactList from '../../components/ContactList';
import { useShared } from '../../shared';

export default function Show({ contact, colleagues = [] }: ShowContact) {
  const { locale, messages: t } = useShared();
  const birthday =
    contact.birthday &&
    new Date(contact.birthday).toLocaleDateString(locale, { dateStyle: 'long', timeZone: 'UTC' });
  const facts = { email: contact.email, company: contact.company, birthday };
  return (
    <>
      <Head title={contact.name} />
      <section className="card grid gap-6 p-6">
        <div className="flex flex-wrap items-center gap-x-3 gap-y-4">
          <Avatar contact={contact} large />
          <h1 className="ml-2 grow text-2xl font-bold tracking-tight">{contact.name}</h1>
          <Link href={`/contacts/${contact.id}/edit`} className="button">
            {t.edit}
          </Link>
          <Link href={`/contacts/${contact.id}`} method="delete" className="button text-rose-700">
            {t.delete}
          </Link>
        </div>
        <dl className="flex flex-wrap gap-x-12 gap-y-4 border-t border-slate-100 pt-5">
          {Object.entries(facts).map(([name, value]) => (
            <div key={name}>
              <dt className="text-sm text-slate-500">{t[name]}</dt>
              <dd className="font-medium">{value || '–'}</dd>
            </div>
          ))}
        </dl>
      </section>
      <h2 className="mt-2 text-lg font-semibold">{t.colleagues}</h2>
      <Deferred
        data="colleagues"
        fallback={<div aria-busy className="h-48 animate-pulse rounded-2xl bg-slate-200" />}
      >
        <ContactList contacts={colleagues} empty={t.noColleagues} />
      </Deferred>
    </>
  );
}
