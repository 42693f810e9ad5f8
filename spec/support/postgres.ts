import { execFile, execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { freePort, requireProgram } from './programs.js';

const DEBIAN = '/usr/lib/postgresql';

export interface PostgresServer {
  readonly url: string;
  readonly username: string;
  readonly password: string;
  /** The three above, as arguments for SpringApplication.run. */
  readonly args: string[];
  /** Ends the server, dropping its connections; the data stays. */
  stop(): Promise<void>;
  /** Starts it again, on the same port. */
  start(): Promise<void>;
}

let shared: Promise<PostgresServer> | undefined;

/** A throw-away server on a loopback port, shared by all specs and removed at exit. A spec that stops it must start it again. */
export function postgres(context: Mocha.Context): Promise<PostgresServer> {
  const folders = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin')) : [];
  const programs = dirname(realpathSync(requireProgram(context, 'initdb', 'postgresql', folders)));
  return (shared ??= create(programs));
}

/** PostgreSQL refuses to run as root. */
function serverAccount(): { uid?: number; gid?: number } {
  if (process.getuid?.() !== 0) return {};
  const id = (option: string) => Number(execFileSync('id', [option, 'nobody']));
  return { uid: id('-u'), gid: id('-g') };
}

async function create(programs: string): Promise<PostgresServer> {
  const [username, password, port] = ['spec', 'spec-password', await freePort()];
  const folder = mkdtempSync(join(tmpdir(), 'vernal-postgres-'));
  const account = serverAccount();
  const options = { cwd: folder, ...account };
  const run = async (name: string, ...args: string[]) => void (await promisify(execFile)(join(programs, name), args, options));
  if (account.uid !== undefined) chownSync(folder, account.uid, account.gid!);
  process.once('exit', () => {
    if (existsSync(join(folder, 'data/postmaster.pid')))
      execFileSync(join(programs, 'pg_ctl'), ['-D', 'data', '-m', 'immediate', 'stop'], options);
    rmSync(folder, { recursive: true, force: true });
  });
  writeFileSync(join(folder, 'password'), password, { mode: 0o644 });
  await run(
    'initdb',
    '-D',
    'data',
    '-U',
    username,
    '--pwfile=password',
    '-A',
    'scram-sha-256',
    '-E',
    'UTF8',
    '--no-locale',
    '--no-sync',
  );
  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off -c shared_buffers=16MB`;
  const url = `jdbc:postgresql://127.0.0.1:${port}/postgres`;
  const server: PostgresServer = {
    url,
    username,
    password,
    args: Object.entries({ url, username, password }).map(([key, value]) => `--spring.datasource.${key}=${value}`),
    start: () => run('pg_ctl', '-D', 'data', '-l', 'log', '-o', settings, '-w', 'start'),
    stop: () => run('pg_ctl', '-D', 'data', '-m', 'fast', '-w', 'stop'),
  };
  await server.start();
  return server;
}
