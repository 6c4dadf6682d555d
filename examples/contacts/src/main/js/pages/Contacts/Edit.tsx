import { Form, Head, Link } from '@inertiajs/react';
import type { EditContact } from 'babel-bridge/pages';
import Field from '../../components/Field';
import { useShared } from '../../shared';

export default function Edit({ contact }: EditContact) {
  const { messages: t } = useShared();
  const url = contact ? `/contacts/${contact.id}` : '/contacts';
  const title = contact?.name ?? t.new;
  return (
    <Form action={url} method="post" noValidate className="card grid gap-5 p-6">
      {({ errors, processing, validate }) => (
        <>
          <Head title={title} />
          <h1 className="text-2xl font-bold tracking-tight">{title}</h1>
          <Field name="name" label={t.name} defaultValue={contact?.name} error={errors.name} />
          <Field
            name="email"
            type="email"
            label={t.email}
            defaultValue={contact?.email}
            error={errors.email}
            onBlur={() => validate('email')}
          />
          <div className="grid gap-5 sm:grid-cols-2">
            <Field
              name="company"
              label={t.company}
              defaultValue={contact?.company}
              error={errors.company}
            />
            <Field
              name="birthday"
              type="date"
              label={t.birthday}
              defaultValue={contact?.birthday ?? ''}
              error={errors.birthday}
            />
          </div>
          <Field
            name="photo"
            type="file"
            accept="image/jpeg,image/png,image/webp"
            label={t.photo}
            error={errors.photo}
            className="text-sm text-slate-600 file:mr-3 file:rounded-md file:bg-indigo-50 file:px-3 file:py-1 file:font-semibold file:text-indigo-700"
          />
          <div className="flex justify-end gap-3">
            <Link href={url} className="button">
              {t.cancel}
            </Link>
            <button className="button primary" disabled={processing}>
              {t.save}
            </button>
          </div>
        </>
      )}
    </Form>
  );
}
