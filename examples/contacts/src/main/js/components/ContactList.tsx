import { Link } from '@inertiajs/react';
import type { Contact } from 'babel-bridge/pages';
import Avatar from './Avatar';

export default function ContactList({ contacts, empty }: { contacts: Contact[]; empty: string }) {
  if (contacts.length === 0) {
    return <p className="card p-10 text-center text-slate-500">{empty}</p>;
  }
  return (
    <ul className="card divide-y divide-slate-100 overflow-hidden">
      {contacts.map((contact) => (
        <li key={contact.id}>
          <Link
            href={`/contacts/${contact.id}`}
            className="flex items-center gap-4 px-5 py-3 hover:bg-indigo-50/60"
          >
            <Avatar contact={contact} />
            <span className="min-w-0 grow">
              <strong className="block truncate font-semibold">{contact.name}</strong>
              <span className="block truncate text-sm text-slate-500">{contact.email}</span>
            </span>
            <span className="text-sm text-slate-600 max-sm:hidden">{contact.company}</span>
          </Link>
        </li>
      ))}
    </ul>
  );
}
