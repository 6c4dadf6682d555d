declare namespace JSX {
  type Element = globalThis.Element;
  type IntrinsicElements = Record<keyof HTMLElementTagNameMap, Record<string, unknown>>;
}
