// Fast Refresh. This runs before React does, which looks for the hook only once.
import runtime from 'react-refresh/runtime';

runtime.injectIntoGlobalHook(window);

let canRefresh = false;
const hook = /** @type {any} */ (window).__REACT_DEVTOOLS_GLOBAL_HOOK__;
const inject = hook.inject;
hook.inject = (/** @type {{scheduleRefresh?: unknown}} */ renderer) => {
  canRefresh ||= typeof renderer.scheduleRefresh === 'function';
  return inject.call(hook, renderer);
};

export const refresh = runtime.performReactRefresh;

/**
 * Notes the hooks that a function calls. A component keeps its state while they stay the same.
 * @param {unknown} type
 * @param {string} key
 * @param {boolean} reset
 * @param {() => unknown[]} hooks
 */
export function sign(type, key, reset, hooks) {
  if (Object(type) === type) runtime.setSignature(type, key, reset, hooks);
  return type;
}

/** Tells React which earlier component this one replaces. @param {any} type @param {string} id */
export function register(type, id) {
  if (typeof type === 'function' || runtime.isLikelyComponentType(type)) runtime.register(type, id);
  return type;
}

/** @param {string} name @param {unknown} value */
const isComponent = (name, value) =>
  runtime.isLikelyComponentType(value) ||
  // A higher-order component may give a function with no name.
  (typeof value === 'function' && !value.name && /^[A-Z]/.test(name));

/** Whether a module's importers may be spared its update. @param {any} exports */
export const hasComponents = (exports) =>
  canRefresh && Object.entries(exports ?? {}).some(([name, value]) => isComponent(name, value));

/**
 * Why a module's importers must run again after all, if they must.
 * @param {Record<string, unknown>} before
 * @param {Record<string, unknown>} after
 */
export function whyNotRefreshed(before, after) {
  for (const name of new Set([...Object.keys(before), ...Object.keys(after)])) {
    if (!(name in after)) return `no longer exports ${name}`;
    if (!(name in before)) return `has the new export ${name}`;
    if (Object.is(before[name], after[name])) continue;
    if (!isComponent(name, after[name])) return `exports ${name}, which is not a component`;
    const family = runtime.getFamilyByType(after[name]);
    if (!family || family !== runtime.getFamilyByType(before[name])) {
      return `exports another component as ${name}`;
    }
  }
}
