import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';

/** Starts a throw-away Redis on a free loopback port, which ends with this process. */
export async function startLocalRedis(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');

  // Detached, so that Ctrl-C stops the workers first.
  const redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', ''], {
    cwd: tmpdir(),
    stdio: 'ignore',
    detached: true,
  });
  try {
    await once(redis, 'spawn');
  } catch {
    console.error('redis-server is not on PATH. Install Redis, or name a server with --spring.data.redis.url=redis://host:6379');
    process.exit(1);
  }
  process.on('exit', () => redis.kill());
  process.on('SIGHUP', () => process.exit(129));
  return port;
}
