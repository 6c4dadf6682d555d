// Replaces the page's stylesheet. The app's own <link> stays where it is, since React may own it.

/** @type {HTMLLinkElement | undefined} */
let added;

/** @param {string} version which the stylesheet also gives as a custom property */
export async function showStyles(version) {
  const url = new URL('styles.css', import.meta.url).href;
  const own = [...document.querySelectorAll('link')].filter(
    (link) => link.href === url && link.rel === 'stylesheet',
  );
  if (own.length === 0) return;
  const loaded = getComputedStyle(document.documentElement).getPropertyValue(
    '--babel-bridge-styles',
  );
  if (loaded.includes(version)) return;

  const link = document.createElement('link');
  const href = new URL(`styles-${version}.css`, url).href;
  Object.assign(link, { rel: 'stylesheet', href, nonce: own[0].nonce });
  const arrived = await new Promise((resolve) => {
    link.onload = () => resolve(true);
    link.onerror = () => resolve(false);
    own[own.length - 1].after(link);
  });
  if (!arrived) return link.remove();
  added?.remove();
  added = link;
  for (const old of own) old.disabled = true;
}
