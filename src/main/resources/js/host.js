// The Java side of this context. See Host.java, HostFiles.java and HostModules.java for what each member means.

/**
 * @typedef {object} HostFiles
 * @property {() => string} cwd
 * @property {() => boolean} windows
 * @property {(path: string) => 'NONE' | 'FILE' | 'DIRECTORY'} kind
 * @property {(path: string) => string | null} readText
 * @property {(path: string) => string | null} readManifest
 * @property {(path: string) => string | null} readSource
 * @property {(path: string, charset: string) => string | null} read
 * @property {(path: string) => string | null} list
 * @property {(path: string) => string | null} stat
 * @property {(path: string) => string | null} statForContent
 * @property {(path: string) => string} realPath
 * @property {(path: string) => void} dependOn
 * @property {() => string} failure
 * @property {() => string} variableNames
 * @property {() => void} dependOnDate
 * @property {(name: string) => string | null} variable
 * @property {() => void} markUnrepeatable
 */

/**
 * @typedef {object} HostModules
 * @property {(specifier: string, folder: string, esm: boolean, extensions: string) => string} resolve
 * @property {(folder: string) => string} packageType
 */

/**
 * @typedef {object} Host
 * @property {(json: string) => void} finish
 * @property {() => void} overflowed
 * @property {() => void} retire
 * @property {() => number} babelMajor
 * @property {() => HostFiles} remembered
 * @property {() => HostFiles} perJob
 * @property {() => any} media
 * @property {() => HostModules} modules
 * @property {(name: string) => any} packed
 * @property {(name: string) => string} resource
 * @property {(code: string, filename: string) => any} evaluate
 * @property {(algorithm: string, bytes: string) => string} digest
 * @property {() => string} digestNames
 * @property {(value: unknown) => boolean} isProxy
 * @property {(promise: unknown) => boolean} isPending
 * @property {(name: string) => string} system
 * @property {(milliseconds: number) => void} sleep
 */

/** @type {Host} */
export const host = Reflect.get(globalThis, 'babelBridgeHost');
Reflect.deleteProperty(globalThis, 'babelBridgeHost');

/**
 * Turns the null of a failed read into an error like Node's.
 * @param {HostFiles} files @param {string | null} answer @param {string} syscall @param {string} path
 * @returns {string}
 */
export function orThrow(files, answer, syscall, path) {
  if (answer !== null) return answer;
  const { code, reason } = JSON.parse(files.failure());
  throw Object.assign(new Error(`${code}: ${reason}, ${syscall} '${path}'`), {
    code,
    reason,
    syscall,
    path,
  });
}
