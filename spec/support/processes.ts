import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { fileURLToPath } from 'node:url';
import { isBuilt } from '../../.ci/isBuilt.mjs';
import { eventually } from './rawHttp.js';

/** The options that let a child Node process run TypeScript. Its 'vernal' is the build, which loads far faster, unless that is stale. */
export const FROM_SOURCE = [
  // Optimising PGlite's WebAssembly would double the cost of starting it.
  '--liftoff-only',
  // Loaded ahead of the hooks, the build's imports skip their thread.
  ...(isBuilt() ? ['--import', new URL('../../dist/index.js', import.meta.url).href] : ['--conditions=vernal-source']),
  '--import',
  new URL('register.mjs', import.meta.url).href,
];
export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const running = new Set<ChildProcess>();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** A child process, which ends with the specs at the latest. */
export class Program {
  readonly child: ChildProcess;
  readonly exited: Promise<unknown>;
  output = '';

  constructor(command: string, args: string[], options: { env?: object; cwd?: string } = {}) {
    const env = { ...process.env, ...options.env };
    this.child = spawn(command, args, { cwd: options.cwd ?? ROOT, env, stdio: ['ignore', 'pipe', 'pipe'] });
    running.add(this.child);
    this.exited = once(this.child, 'close').finally(() => running.delete(this.child));
    for (const stream of [this.child.stdout!, this.child.stderr!]) stream.on('data', (text) => (this.output += text));
  }

  get alive() {
    return running.has(this.child);
  }

  /** Waits until the loopback port takes connections. */
  async listening(port: number) {
    await eventually(async () => !this.alive || (await accepts(port)), 90_000);
    if (!this.alive) throw new Error(`${this.child.spawnfile} did not start:\n${this.output.slice(-4000)}`);
    return this;
  }

  async stop(signal: NodeJS.Signals = 'SIGKILL') {
    this.child.kill(signal);
    await this.exited;
  }
}

function accepts(port: number) {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => (socket.destroy(), resolve(true))).on('error', () => resolve(false));
  });
}
