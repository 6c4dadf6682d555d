// The Java side of this context. See Host.java and HostFiles.java for what each member means.

/**
 * @typedef {object} HostFiles
 * @property {() => string} cwd
 * @property {() => boolean} windows
 * @property {(path: string) => 'NONE' | 'FILE' | 'DIRECTORY'} kind
 * @property {(path: string) => string | null} readText
 * @property {() => string} failure
 * @property {(name: string) => string | null} variable
 * @property {() => void} markUnrepeatable
 */

/**
 * @typedef {object} Host
 * @property {(json: string) => void} finish
 * @property {() => void} overflowed
 * @property {() => number} babelMajor
 * @property {() => HostFiles} remembered
 * @property {() => HostFiles} perJob
 * @property {() => any} media
 * @property {(name: string) => any} packed
 * @property {(code: string, filename: string) => any} evaluate
 */

/** @type {Host} */
export const host = Reflect.get(globalThis, 'babelBridgeHost');
Reflect.deleteProperty(globalThis, 'babelBridgeHost');
