import { renderToStaticMarkup } from 'react-dom/server';
import { z } from 'zod';

const Customer = z.object({
  name: z.string().max(3),
  mail: z.email(),
  site: z.url(),
  since: z.iso.date(),
  token: z.base64(),
});

export default function render({ props }) {
  const given = { mail: 'a@', site: 'https://shop.example/ü', since: '2030-02-30', token: 'YQ==' };
  const { issues } = Customer.safeParse({ ...given, ...props }).error;
  return renderToStaticMarkup(issues.map(({ path, message }) => <li key={path}>{message}</li>));
}
