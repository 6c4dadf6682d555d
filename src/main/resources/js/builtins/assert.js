// Node's `assert`. Nothing more is loaded until an assertion fails or compares deeply.
import { builtin, invalidType, ownScript } from '../node/shared.js';

/** @typedef {string | Error | undefined} Message */
/** @typedef {{actual?: unknown, expected?: unknown, operator?: string, message?: unknown}} Failure */

class AssertionError extends Error {
  /** @param {Failure} failure */
  constructor(failure) {
    super(ownScript('assert-message').messageOf(failure));
    const { actual, expected, operator, message } = failure;
    Object.defineProperty(this, 'name', {
      value: 'AssertionError',
      writable: true,
      configurable: true,
    });
    Object.assign(this, {
      generatedMessage: !message,
      code: 'ERR_ASSERTION',
      actual,
      expected,
      operator,
    });
  }

  toString() {
    return `${this.name} [ERR_ASSERTION]: ${this.message}`;
  }
}

/** @param {Failure} failure @param {string} [fallback] the message if the caller gave none @returns {never} */
function raise(failure, fallback) {
  if (failure.message instanceof Error) throw failure.message;
  const error = new AssertionError({ ...failure, message: failure.message ?? fallback });
  throw Object.assign(error, { generatedMessage: failure.message == null });
}

/** @param {unknown} value */
const inspect = (value) => builtin('util').format('%O', value);

/** @param {unknown} a @param {unknown} b @param {boolean} strict */
const deep = (a, b, strict) => ownScript('deep-equal').isDeepEqual(a, b, strict);

/** @param {string} operator @param {(a: any, b: any) => boolean} holds */
const comparison =
  (operator, holds) =>
  (
    /** @type {unknown} */ actual,
    /** @type {unknown} */ expected,
    /** @type {Message} */ message,
  ) =>
    void (holds(actual, expected) || raise({ actual, expected, operator, message }));

/** @param {unknown} a @param {unknown} b */
// eslint-disable-next-line eqeqeq
const loosely = (a, b) => a == b || Object.is(a, b);

/** @param {'match' | 'doesNotMatch'} operator @param {string} words */
const matching =
  (operator, words) =>
  (
    /** @type {unknown} */ actual,
    /** @type {RegExp} */ expected,
    /** @type {Message} */ message,
  ) => {
    if (!(expected instanceof RegExp)) throw invalidType('regexp', 'an instance of RegExp');
    if (typeof actual === 'string' && expected.test(actual) === (operator === 'match')) return;
    const fallback = `The input ${words} the regular expression ${expected}. Input:\n\n${inspect(actual)}\n`;
    raise({ actual, expected, operator, message }, fallback);
  };

/** Whether an error is as a class, pattern, function or object describes it. @param {any} error @param {any} expected */
function fits(error, expected) {
  if (expected instanceof RegExp) return expected.test(String(error));
  if (typeof expected === 'function') {
    if (expected.prototype !== undefined && error instanceof expected) return true;
    const errorClass = expected === Error || expected.prototype instanceof Error;
    return !errorClass && expected.call({}, error) === true;
  }
  const keys = [
    ...Object.keys(expected),
    ...(expected instanceof Error ? ['name', 'message'] : []),
  ];
  return keys.every(
    (key) =>
      key in Object(error) &&
      (expected[key] instanceof RegExp && typeof error[key] === 'string'
        ? expected[key].test(error[key])
        : deep(error[key], expected[key], true)),
  );
}

/** @typedef {{error: unknown} | undefined} Outcome */

/** @param {Function} work @returns {Outcome} */
function attempt(work) {
  if (typeof work !== 'function') throw invalidType('fn', 'of type function');
  try {
    work();
  } catch (error) {
    return { error };
  }
}

/** @param {any} work a promise, or what gives one @returns {Promise<Outcome>} */
const settle = async (work) =>
  (typeof work === 'function' ? work() : work).then(
    () => undefined,
    (/** @type {unknown} */ error) => ({ error }),
  );

/** @param {'throws' | 'rejects'} operator @param {Outcome} outcome @param {any} [expected] @param {Message} [message] @returns {void} */
function expectError(operator, outcome, expected, message) {
  if (typeof expected === 'string') return expectError(operator, outcome, undefined, expected);
  if (!outcome) {
    const what = operator === 'throws' ? 'exception' : 'rejection';
    const name = expected?.name ? ` (${expected.name})` : '';
    raise(
      { expected, operator },
      `Missing expected ${what}${name}${message ? `: ${message}` : '.'}`,
    );
  }
  if (expected == null || fits(outcome.error, expected)) return;
  const fallback = `The error does not match ${inspect(expected)}:\n\n${String(outcome.error)}\n`;
  raise({ actual: outcome.error, expected, operator, message }, fallback);
}

/** @param {'doesNotThrow' | 'doesNotReject'} operator @param {Outcome} outcome @param {any} [expected] @param {Message} [message] @returns {void} */
function expectNoError(operator, outcome, expected, message) {
  if (typeof expected === 'string') return expectNoError(operator, outcome, undefined, expected);
  if (!outcome) return;
  if (expected && !fits(outcome.error, expected)) throw outcome.error;
  const what = operator === 'doesNotThrow' ? 'exception' : 'rejection';
  const fallback = `Got unwanted ${what}${message ? `: ${message}` : '.'}\nActual message: "${Object(outcome.error).message}"`;
  raise({ actual: outcome.error, expected, operator }, fallback);
}

/** Node quotes the expression here, from the source. @param {unknown} actual @param {Message} [message] */
function ok(actual, message) {
  if (!actual)
    raise(
      { actual, expected: true, operator: '==', message },
      'The expression evaluated to a falsy value',
    );
}

const strictly = {
  equal: comparison('strictEqual', Object.is),
  notEqual: comparison('notStrictEqual', (a, b) => !Object.is(a, b)),
  deepEqual: comparison('deepStrictEqual', (a, b) => deep(a, b, true)),
  notDeepEqual: comparison('notDeepStrictEqual', (a, b) => !deep(a, b, true)),
};

/** @type {Record<string, (...args: any[]) => unknown>} */
const members = {
  ok,
  equal: comparison('==', loosely),
  notEqual: comparison('!=', (a, b) => !loosely(a, b)),
  deepEqual: comparison('deepEqual', (a, b) => deep(a, b, false)),
  notDeepEqual: comparison('notDeepEqual', (a, b) => !deep(a, b, false)),
  strictEqual: strictly.equal,
  notStrictEqual: strictly.notEqual,
  deepStrictEqual: strictly.deepEqual,
  notDeepStrictEqual: strictly.notDeepEqual,
  match: matching('match', 'did not match'),
  doesNotMatch: matching('doesNotMatch', 'was expected to not match'),
  throws: (work, ...rest) => expectError('throws', attempt(work), ...rest),
  rejects: async (work, ...rest) => expectError('rejects', await settle(work), ...rest),
  doesNotThrow: (work, ...rest) => expectNoError('doesNotThrow', attempt(work), ...rest),
  doesNotReject: async (work, ...rest) =>
    expectNoError('doesNotReject', await settle(work), ...rest),
  fail: (message) => raise({ operator: 'fail', message }, 'Failed'),
  ifError(actual) {
    if (actual == null) return;
    const what = typeof actual.message === 'string' ? actual.message : inspect(actual);
    raise(
      { actual, expected: null, operator: 'ifError' },
      `ifError got unwanted exception: ${what}`,
    );
  },
};

/** @type {typeof ok} */
const strict = (actual, message) => ok(actual, message);
Object.assign(strict, members, strictly, { AssertionError, strict });

export default Object.assign(ok, members, { AssertionError, strict });
