// @ts-expect-error The package has no types.
export { URL, URLSearchParams } from 'whatwg-url';
