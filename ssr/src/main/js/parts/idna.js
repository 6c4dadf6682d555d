// @ts-expect-error The package has no types.
export { toASCII } from 'tr46';
