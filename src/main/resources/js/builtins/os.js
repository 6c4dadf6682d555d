// Node's `os`, as far as the JVM knows the answers.
import { host, process, refuse, windows } from '../node/shared.js';

const { env } = process;
const availableParallelism = () => Number(host.system('availableParallelism'));

/** Packages count these. */
const cpu = () =>
  Object.defineProperties(
    {},
    Object.fromEntries(
      ['model', 'speed', 'times'].map((name) => [
        name,
        { get: () => refuse(`os.cpus()[].${name}`) },
      ]),
    ),
  );

export default {
  EOL: windows ? '\r\n' : '\n',
  devNull: windows ? '\\\\.\\nul' : '/dev/null',
  platform: () => process.platform,
  type: () => (windows ? 'Windows_NT' : host.system('type')),
  arch: () => process.arch,
  release: () => host.system('release'),
  endianness: () => (new Uint8Array(Uint16Array.of(1).buffer)[0] ? 'LE' : 'BE'),
  homedir: () => env[windows ? 'USERPROFILE' : 'HOME'] ?? host.system('homedir'),
  tmpdir: () =>
    (windows
      ? env.TEMP || env.TMP || `${env.SystemRoot}\\temp`
      : env.TMPDIR || env.TMP || env.TEMP || '/tmp'
    ).replace(/(?<=[^:])[\\/]$/, ''),
  cpus: () => Array.from({ length: availableParallelism() }, cpu),
  availableParallelism,
};
