// Shows that large bodies leave the server's memory flat: node spec/bench/streams.mjs [megabytes]
// Each server is a process of its own, and this one is the client. Bare node:http is the peer.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { cpus } from 'node:os';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';

const MIB = 1024 * 1024;
const CHUNK = 64 * 1024;
/** The slow side of each transfer rests this long after every MiB, so that the fast side has to be held back. */
const REST_MILLIS = 3;

function* chunks(bytes) {
  for (let sent = 0; sent < bytes; sent += CHUNK) yield Buffer.alloc(CHUNK, 'x');
}

async function readSlowly(source) {
  let total = 0;
  let rested = 0;
  for await (const chunk of source) {
    total += chunk.length;
    for (; rested + MIB <= total; rested += MIB) await sleep(REST_MILLIS);
  }
  return total;
}

async function startPeer(bytes) {
  const server = createServer(async (incoming, response) => {
    if (incoming.method === 'GET') await pipeline(chunks(bytes), response);
    else response.end(`${await readSlowly(incoming)}`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

async function startContainer(connector, bytes) {
  const { serve, servletOf } = await import('../support/serve.ts');
  const servlet = servletOf(async (incoming, response) => {
    if (incoming.getMethod() === 'GET') await pipeline(chunks(bytes), response.getOutputStream().toWritable());
    else response.getWriter().print(await readSlowly(incoming.getInputStream()));
  });
  return (await serve((context) => context.addServlet('streams', servlet).addMapping('/'), { connector })).port;
}

/** The child: reports its port, and then, when asked, its resident memory at each sample since the last time. */
async function runServer(kind, bytes) {
  const port = kind === 'peer' ? await startPeer(bytes) : await startContainer(kind, bytes);
  const samples = [process.memoryUsage.rss()];
  setInterval(() => samples.push(process.memoryUsage.rss()), 20);
  process.on('message', () => process.send(samples)).on('disconnect', () => process.exit());
  process.send(port);
}

async function transfer(direction, port, bytes) {
  const upload = direction === 'upload';
  const outgoing = request({ host: '127.0.0.1', port, method: upload ? 'PUT' : 'GET', agent: false });
  const [[response]] = await Promise.all([once(outgoing, 'response'), pipeline(chunks(upload ? bytes : 0), outgoing)]);
  const moved = upload ? Number(Buffer.concat(await response.toArray())) : await readSlowly(response);
  if (moved !== bytes) throw new Error(`The ${direction} moved ${moved} bytes of ${bytes}`);
}

async function measure(kind, direction, bytes) {
  const execArgv = ['--conditions=vernal-source', '--import', new URL('../support/register.mjs', import.meta.url).href];
  const child = fork(import.meta.filename, ['serve', kind, `${bytes}`], { execArgv });
  try {
    const [port] = await once(child, 'message');
    const started = Date.now();
    await transfer(direction, port, bytes);
    const seconds = Number(((Date.now() - started) / 1000).toFixed(1));
    child.send('report');
    const [samples] = await once(child, 'message');
    const growth = (part) => Math.round((Math.max(...part) - samples[0]) / MIB);
    return {
      seconds,
      'MiB more, first quarter': growth(samples.slice(0, samples.length / 4)),
      'MiB more, whole': growth(samples),
    };
  } finally {
    child.kill();
  }
}

if (process.argv[2] === 'serve') await runServer(process.argv[3], Number(process.argv[4]));
else {
  const megabytes = Number(process.argv[2] ?? 1024);
  console.log(`${megabytes} MiB each way; Node ${process.version}; ${cpus().length} x ${cpus()[0].model}`);
  const rows = {};
  for (const direction of ['upload', 'download']) {
    for (const kind of ['peer', 'uws', 'node']) rows[`${direction}, ${kind}`] = await measure(kind, direction, megabytes * MIB);
  }
  console.table(rows);
}
