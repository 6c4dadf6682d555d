import type { Contact } from 'babel-bridge/pages';

const TINTS = [
  'bg-indigo-100 text-indigo-800',
  'bg-amber-100 text-amber-800',
  'bg-emerald-100 text-emerald-800',
  'bg-rose-100 text-rose-800',
  'bg-sky-100 text-sky-800',
];

export default function Avatar({ contact, large }: { contact: Contact; large?: boolean }) {
  const shape = `shrink-0 rounded-full ${large ? 'size-20 text-2xl' : 'size-10 text-sm'}`;
  if (contact.photoId) {
    return <img src={`/photos/${contact.photoId}`} alt="" className={`${shape} object-cover`} />;
  }
  const words = contact.name.trim().split(/\s+/);
  const initials = [words[0], ...words.slice(1).slice(-1)].map((word) => [...word][0]);
  const tint = TINTS[(contact.id ?? 0) % TINTS.length];
  return (
    <span aria-hidden className={`${shape} ${tint} grid place-items-center font-semibold`}>
      {initials.join('')}
    </span>
  );
}
