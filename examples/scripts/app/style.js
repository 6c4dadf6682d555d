export const style = `
  :root { color-scheme: light dark; --soft: #8882; --quiet: light-dark(#5d6270, #a6abba); }
  html { overflow-y: scroll; font: 1rem/1.5 system-ui, sans-serif; }
  body { max-width: 60rem; margin: auto; padding: 1.25rem;
         background: light-dark(#fbf8f3, #16171d); color: light-dark(#23252f, #ececf1); }
  header { display: flex; flex-wrap: wrap; align-items: center; gap: .75rem; margin-bottom: 1.25rem; }
  h1 { margin: 0 auto 0 0; font-size: 1.5rem; letter-spacing: -.02em; }
  nav { display: flex; padding: .2rem; border-radius: 2rem; background: var(--soft); }
  nav a { padding: .3rem 1rem; border-radius: 2rem; color: inherit; text-decoration: none; }
  nav a[aria-current=page] { background: #4b3a78; color: #fff; }
  p { margin: 1.25rem 0; font-size: 1.1rem; }
  code { padding: .1em .35em; border-radius: .3em; background: var(--soft); }
  section { display: grid; grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr)); gap: 1.25rem; }
  figure { margin: 0; }
  figure :is(img, video) { display: block; width: 100%; height: auto;
                           border-radius: .75rem; background: var(--soft); }
  figcaption { display: flex; justify-content: space-between; align-items: baseline; padding: .4rem .2rem; }
  small, footer { color: var(--quiet); }
  footer { margin-top: 1.5rem; padding-top: 1rem; border-top: 1px solid var(--soft); }
`;
