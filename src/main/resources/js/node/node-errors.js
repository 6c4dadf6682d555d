// Errors with a `code`, which is what packages tell them apart by.

/** The owner of what all configs and plugins share. */
export const ANYONE = 'a config or plugin';

/** @param {string} code @param {string} message @param {ErrorConstructor} [Type] */
export const coded = (code, message, Type = Error) => Object.assign(new Type(message), { code });

/** @param {string} argument @param {string} expected such as "of type string" */
export const invalidType = (argument, expected) =>
  coded('ERR_INVALID_ARG_TYPE', `The "${argument}" argument must be ${expected}`, TypeError);

/** @param {string} what @param {string} [owner] */
export const unavailable = (what, owner = ANYONE) =>
  `${owner[0].toUpperCase()}${owner.slice(1)} uses ${what}, which babel-bridge does not offer: it runs Babel without Node`;

/** @param {string} what @param {string} [owner] @returns {never} */
export function refuse(what, owner) {
  throw coded('BABEL_BRIDGE_UNAVAILABLE', unavailable(what, owner));
}
