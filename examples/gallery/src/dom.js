/**
 * What JSX compiles to here: makes a DOM element, or calls a component.
 * @param {string | ((props: any) => Element)} tag
 * @param {Record<string, unknown> | null} props
 * @param {...(Node | string)} children
 */
export function element(tag, props, ...children) {
  if (typeof tag === 'function') return tag({ ...props, children });
  const node = Object.assign(document.createElement(tag), props);
  node.append(...children.flat());
  return node;
}
