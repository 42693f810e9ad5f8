// Throw-away Redis servers on loopback ports. They end with the specs at the latest.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { Program } from './processes.js';
import { freePort, requireProgram } from './programs.js';
import { eventually } from './rawHttp.js';

let root: string | undefined;

export class RedisServer {
  readonly address: string;
  /** For SpringApplication.run. */
  readonly args: string[];
  /** For a RedisClient. */
  readonly options: { host: string; port: number };
  readonly #launch: () => Program;
  #program!: Program;

  constructor(
    program: string,
    readonly port: number,
    settings: string[],
    flags: string[],
  ) {
    if (!root) process.once('exit', () => rmSync(root!, { recursive: true, force: true, maxRetries: 3 }));
    const cwd = mkdtempSync(join((root ??= mkdtempSync(join(tmpdir(), 'vernal-redis-'))), 'node-'));
    writeFileSync(join(cwd, 'redis.conf'), ['bind 127.0.0.1', `port ${port}`, ...settings].join('\n'));
    this.#launch = () => new Program(program, [join(cwd, 'redis.conf'), ...flags], { cwd });
    this.address = `127.0.0.1:${port}`;
    this.options = { host: '127.0.0.1', port };
    this.args = ['--spring.data.redis.host=127.0.0.1', `--spring.data.redis.port=${port}`];
  }

  /** Also starts it again, on the same port and files. */
  async start() {
    this.#program = await this.#launch().listening(this.port);
    return this;
  }

  kill() {
    return this.#program.stop();
  }

  freeze() {
    this.#program.child.kill('SIGSTOP');
  }

  thaw() {
    this.#program.child.kill('SIGCONT');
  }

  /** One command, on a connection of its own. */
  async call<T = string>(command: string, ...args: (string | number)[]): Promise<T> {
    const client = new Redis({ ...this.options, protocol: 2, enableReadyCheck: false, disableClientInfo: true });
    return client.call(command, ...args).finally(() => client.disconnect()) as Promise<T>;
  }
}

async function launch(context: Mocha.Context, settings: string[], flags: string[] = []) {
  return new RedisServer(requireProgram(context, 'redis-server', 'Redis'), await freePort(), settings, flags).start();
}

/** `settings` are lines of redis.conf. Kill it when done. */
export function redisServer(context: Mocha.Context, ...settings: string[]) {
  return launch(context, ['save ""', 'repl-diskless-sync-delay 0', ...settings]);
}

/** Three masters. */
export async function redisCluster(context: Mocha.Context) {
  const nodes: RedisServer[] = [];
  for (const slots of [
    [0, 5460],
    [5461, 10922],
    [10923, 16383],
  ]) {
    const bus = await freePort();
    const node = await redisServer(context, 'cluster-enabled yes', `cluster-port ${bus}`, 'cluster-announce-ip 127.0.0.1');
    await node.call('cluster', 'addslotsrange', ...slots);
    await node.call('cluster', 'set-config-epoch', nodes.length + 1);
    for (const other of nodes) await other.call('cluster', 'meet', '127.0.0.1', node.port, bus);
    nodes.push(node);
  }
  for (const node of nodes)
    await eventually(async () => (await node.call('cluster', 'info')).includes('cluster_state:ok'), 30_000);
  const addresses = nodes.map((node) => node.address);
  return {
    nodes,
    options: { cluster: { nodes: addresses } },
    args: [`--spring.data.redis.cluster.nodes=${addresses}`],
    kill: () => Promise.all(nodes.map((node) => node.kill())),
  };
}

/** A master, its replica, and one Sentinel that fails over quickly. */
export async function redisSentinel(context: Mocha.Context) {
  const master = await redisServer(context);
  const replica = await redisServer(context, `replicaof 127.0.0.1 ${master.port}`);
  await eventually(async () => (await master.call('info', 'replication')).includes('state=online'), 30_000);
  const watch = [`monitor main 127.0.0.1 ${master.port} 1`, 'down-after-milliseconds main 1000', 'failover-timeout main 2000'];
  const sentinel = await launch(
    context,
    watch.map((line) => `sentinel ${line}`),
    ['--sentinel'],
  );
  await eventually(async () => (await sentinel.call('sentinel', 'replicas', 'main'))[0]?.includes('ok'), 30_000);
  return {
    master,
    replica,
    options: { sentinel: { master: 'main', nodes: [sentinel.address] } },
    args: ['--spring.data.redis.sentinel.master=main', `--spring.data.redis.sentinel.nodes=${sentinel.address}`],
    kill: () => Promise.all([sentinel, master, replica].map((node) => node.kill())),
  };
}
