// Makes Intl and Date give the browser's text. The formatters load on first use.
import { host, part } from '../host.js';
import { define, defineOnFirstUse } from './define.js';

const { Collator, DateTimeFormat, DisplayNames, ListFormat, Locale, NumberFormat } = Intl;
const replaced = {
  DateTimeFormat,
  DisplayNames,
  Locale,
  NumberFormat,
  RelativeTimeFormat: Intl.RelativeTimeFormat,
};

/** @type {any} */
let loaded;

function formatters() {
  if (loaded === undefined) {
    const functions = /** @type {any} */ (host).icu();
    const constructors = part('intl').start(functions, { ...replaced, ListFormat });
    loaded = { ...part('intl'), ...constructors };
  }
  return loaded;
}

function installDateMethods() {
  const { getTime, toString, toTimeString } = Date.prototype;
  for (const name of ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString']) {
    define(Date.prototype, {
      [name](locales = undefined, options = undefined) {
        return formatters().dateMethods[name](getTime.call(this), locales, options);
      },
    });
  }
  for (const method of [toString, toTimeString]) {
    define(Date.prototype, {
      [method.name]() {
        return formatters().withZoneName(method.call(this), getTime.call(this));
      },
    });
  }
}

function installNumberMethods() {
  for (const { prototype } of [Number, BigInt]) {
    const { valueOf } = /** @type {any} */ (prototype);
    define(prototype, {
      toLocaleString(locales = undefined, options = undefined) {
        return formatters().formatNumber(valueOf.call(this), locales, options);
      },
    });
  }
}

/** GraalJS sorts Traditional Chinese by strokes only if the script is named. @param {any} tags @returns {any} */
function withScript(tags) {
  if (typeof tags !== 'string') return Array.isArray(tags) ? tags.map(withScript) : tags;
  return tags.startsWith('zh-') ? tags.replace(/^zh-(?=TW|HK|MO)/i, 'zh-Hant-') : tags;
}

function installCollation() {
  const { localeCompare } = String.prototype;
  define(String.prototype, {
    /** @param {string} other */
    localeCompare(other, locales = undefined, options = undefined) {
      return localeCompare.call(this, other, locales && withScript(locales), options);
    },
  });
  define(Intl, {
    Collator: new Proxy(Collator, {
      apply: (_, __, [locales, options]) => new Collator(withScript(locales), options),
      construct: (_, [locales, options], newTarget) =>
        Reflect.construct(Collator, [withScript(locales), options], newTarget),
    }),
  });
}

export function installIntl() {
  for (const name in replaced) defineOnFirstUse(Intl, name, () => formatters()[name]);
  installDateMethods();
  installNumberMethods();
  installCollation();
}
