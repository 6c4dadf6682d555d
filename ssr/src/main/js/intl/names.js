// Intl.DisplayNames.
import { icu, native } from './icu.js';
import { keeping, service } from './service.js';

/** @type {Record<string, (code: string) => string>} */
const CANONICAL = {
  language: (code) => Intl.getCanonicalLocales(code)[0],
  region: (code) => code.toUpperCase(),
  script: (code) => code[0].toUpperCase() + code.slice(1).toLowerCase(),
  currency: (code) => code.toUpperCase(),
};

const open = keeping(
  ['localeMatcher', 'style', 'type', 'fallback', 'languageDisplay'],
  (locales, options) => {
    const graal = new native.DisplayNames(locales, options);
    const resolved = graal.resolvedOptions();
    const canonical = CANONICAL[resolved.type];
    return { graal, canonical, java: icu.names(resolved), resolved: () => resolved };
  },
);

export const displayNames = () =>
  service('DisplayNames', open, {
    of({ graal, canonical, java }, code) {
      // This also refuses a malformed code.
      const fallback = graal.of(code);
      return (canonical && java.of(canonical(`${code}`))) ?? fallback;
    },
  });
