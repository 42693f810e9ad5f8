// Starts servers on loopback, pinned to one core, and ends them with the benchmark.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { freePort } from '../../support/freePort.mjs';

export const SCRATCH = 'build/bench';
export const CORES = { server: '0', load: '1' };

process.chdir(fileURLToPath(new URL('../../..', import.meta.url)));
mkdirSync(SCRATCH, { recursive: true });

const children = new Set();
process.on('exit', () => children.forEach((child) => child.kill('SIGKILL')));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

export const isInstalled = (program) => !spawnSync(program, ['--version']).error;

const CAN_PIN = spawnSync('taskset', ['-c', CORES.load, 'true']).status === 0;
export const pinned = (core, words) => (CAN_PIN ? ['taskset', '-c', core, ...words] : words);

export { freePort };

/** Gives a function that tells what share of the time since this call a virtual machine's host kept its cores waiting. */
export function watchHost() {
  const ticks = () => readFileSync('/proc/stat', 'utf8').split(/\s+/, 9).slice(1).map(Number);
  const before = ticks();
  return () => {
    const spent = ticks().map((count, index) => count - before[index]);
    return spent.at(-1) / spent.reduce((sum, count) => sum + count);
  };
}

export function launch(core, command, env = {}) {
  const [program, ...words] = pinned(core, command);
  // Node would parse those certificates before it ran a line, and no server here calls out.
  const inherited = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const child = spawn(program, words, { env: { ...inherited, ...env }, stdio: ['ignore', 'ignore', 'inherit'] });
  children.add(child.once('exit', () => children.delete(child)));
  child.unref();
  return child;
}

/** Gives { url, pid, startMillis, cpuMillis(), memory(), stop() } once the server has answered /public. */
export async function startServer(command, env = {}) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const began = performance.now();
  const child = launch(CORES.server, command, { SERVER_ADDRESS: '127.0.0.1', SERVER_PORT: port, NODE_ENV: 'production', ...env });
  while (
    !(await fetch(`${url}/public`).then(
      (response) => response.arrayBuffer(),
      () => null,
    ))
  ) {
    if (child.exitCode !== null || performance.now() - began > 120_000) throw new Error(`${command.at(-1)} did not start`);
    await sleep(5);
  }
  return {
    url,
    pid: child.pid,
    startMillis: performance.now() - began,
    /** Of all its threads so far, in user and kernel mode. Linux counts it in hundredths of a second. */
    cpuMillis() {
      const [user, kernel] = readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(' ').slice(13, 15).map(Number);
      return (user + kernel) * 10;
    },
    /** Resident MiB. */
    memory: () => Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) / 1024,
    stop: () => (child.ref(), child.kill('SIGKILL'), once(child, 'exit')),
  };
}
