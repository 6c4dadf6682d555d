/**
 * @param {() => object} _mediaHost gives the Java host object of the running transform
 */
export function mediaImports(_mediaHost) {
  return () => ({ name: 'transform-media-imports', visitor: {} });
}
