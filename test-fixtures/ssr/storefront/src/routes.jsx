import Button from '@mui/material/Button';
import Typography from '@mui/material/Typography';
import { useQuery } from '@tanstack/react-query';
import { Link, NavLink, Outlet, useLoaderData } from 'react-router';
import { z } from 'zod';

const SECTIONS = ['lamps', 'chairs', 'tables', 'rugs'];

const Products = z.array(
  z.object({
    id: z.number().int(),
    name: z.string(),
    cents: z.number().positive(),
    tags: z.array(z.string()),
  }),
);

function Layout() {
  const { data: customer } = useQuery({ queryKey: ['customer'], queryFn: () => null });
  return (
    <>
      <header>
        <Typography variant="h4">Welcome, {customer}</Typography>
        <nav>
          {SECTIONS.map((section) => (
            <NavLink key={section} to={`/shop/${section}`}>
              {section}
            </NavLink>
          ))}
        </nav>
        <Button variant="contained">Basket</Button>
      </header>
      <Outlet />
    </>
  );
}

const Card = ({ id, name, cents, tags }) => (
  <li className="card">
    <img src={`/media/${id}.jpg`} width={320} height={240} alt={name} loading="lazy" />
    <h2>
      <Link to={`/products/${id}`}>{name}</Link>
    </h2>
    <p className="price" style={{ fontWeight: cents > 5000 ? 700 : 400 }}>
      {(cents / 100).toFixed(2)} €
    </p>
    <ul>
      {tags.map((tag) => (
        <li key={tag}>{tag}</li>
      ))}
    </ul>
  </li>
);

function Section() {
  const { section, sort, products } = useLoaderData();
  return (
    <main>
      <h1>
        {section} by {sort}
      </h1>
      <ul>
        {products.map((product) => (
          <Card key={product.id} {...product} />
        ))}
      </ul>
    </main>
  );
}

export const routes = [
  {
    Component: Layout,
    children: [
      {
        path: '/shop/:section',
        Component: Section,
        loader: ({ params, request, context }) => ({
          section: params.section,
          sort: new URL(request.url).searchParams.get('sort'),
          products: Products.parse(context.products),
        }),
      },
    ],
  },
];
