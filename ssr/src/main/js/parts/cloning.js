// @ts-nocheck The package has no types.
export { default as atob } from 'core-js-pure/stable/atob';
export { default as btoa } from 'core-js-pure/stable/btoa';
export { default as DOMException } from 'core-js-pure/stable/dom-exception';
export { default as structuredClone } from 'core-js-pure/stable/structured-clone';
