import { Form, Head } from '@inertiajs/react';
import type { Login as Props } from 'babel-bridge/pages';
import Field from '../components/Field';
import Languages from '../components/Languages';
import ridge from '../media/ridge.webp';
import { useShared } from '../shared';

export default function Login({ failed }: Props) {
  const { messages: t } = useShared();
  return (
    <main className="grid min-h-dvh bg-white md:grid-cols-2">
      <Head title={t.logIn} />
      <img
        src={ridge.src}
        srcSet={ridge.srcSet}
        sizes="(width < 48rem) 100vw, 50vw"
        width={ridge.width}
        height={ridge.height}
        alt=""
        className="h-40 w-full object-cover md:h-dvh"
      />
      <Form action="/login" method="post" className="m-auto grid w-full max-w-sm gap-5 p-6">
        {({ errors, processing }) => (
          <>
            <div>
              <h1 className="text-4xl font-bold tracking-tight">{t.contacts}</h1>
              <p className="mt-2 text-slate-600">{t.tagline}</p>
            </div>
            <Field name="username" label={t.username} autoComplete="username" />
            <Field
              name="password"
              type="password"
              label={t.password}
              autoComplete="current-password"
              error={errors.session ?? (failed ? t.loginFailed : undefined)}
            />
            <button className="button primary" disabled={processing}>
              {t.logIn}
            </button>
            <p className="text-sm text-slate-500">{t.loginHint}</p>
            <Languages />
          </>
        )}
      </Form>
    </main>
  );
}
