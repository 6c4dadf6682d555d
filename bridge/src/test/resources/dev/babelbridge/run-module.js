// Runs compiled code in any module format, and gives its exports as JSON.
const require = (name) => `required ${name}`;

export async function describe(module) {
  const entries = [];
  for (const [name, value] of Object.entries(module)) entries.push([name, await value]);
  return JSON.stringify(Object.fromEntries(entries), (_, value) =>
    value === undefined ? '(undefined)' : value,
  );
}

export function runScript(code) {
  const exports = {};
  const define = (...args) => {
    const factory = args.pop();
    factory(...(args[0] ?? []).map((name) => ({ exports, require })[name] ?? require(name)));
  };
  const System = {
    register(_needs, declare) {
      const put = (name, value) => {
        Object.assign(exports, typeof name === 'string' ? { [name]: value } : name);
        return value;
      };
      declare(put, {}).execute();
    },
  };
  new Function('exports', 'require', 'define', 'System', code)(exports, require, define, System);
  return describe(exports);
}
