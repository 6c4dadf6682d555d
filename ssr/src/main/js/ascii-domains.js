// Takes the place of tr46 in the URL parser, so that its large tables load only for a domain that
// needs them. The URL standard lets any other simply be put in lower case.
/* global part */

/** @param {string} domain @param {object} options @returns {string | null} */
export const toASCII = (domain, options) =>
  /[^\0-\x7f]|xn--/i.test(domain)
    ? // @ts-expect-error The wrapper of each part passes this in.
      part('idna').toASCII(domain, options)
    : domain.toLowerCase();
