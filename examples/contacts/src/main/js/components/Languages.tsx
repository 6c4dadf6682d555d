import { Link, usePage } from '@inertiajs/react';
import { useEffect } from 'react';
import { useShared } from '../shared';

const NAMES = { en: 'English', de: 'Deutsch' };

export default function Languages() {
  const { locale } = useShared();
  const { url } = usePage();
  useEffect(() => {
    document.documentElement.lang = locale;
  }, [locale]);
  return (
    <nav className="flex gap-3 text-sm">
      {Object.entries(NAMES).map(([lang, name]) => (
        <Link
          key={lang}
          href={url}
          data={{ lang }}
          preserveState
          preserveUrl
          aria-current={locale.startsWith(lang)}
          className="text-slate-500 hover:underline aria-[current=true]:font-semibold aria-[current=true]:text-slate-900"
        >
          {name}
        </Link>
      ))}
    </nav>
  );
}
