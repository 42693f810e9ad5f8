// Many connections at once, and connections that ask for more than they read.
import { setTimeout as sleep } from 'node:timers/promises';
import { FORM, JSON_BODY, message, MULTIPART, multipart } from '../../robustness/wire.ts';
import { eventually, RawConnection } from '../../support/rawHttp.ts';
import { many, MIB, report, send } from './harness.mjs';

const LARGE = 'x'.repeat(1_000_000);
const closeAll = (clients) => clients.forEach(({ socket }) => socket.destroy());
const logsIn = async (port) =>
  (await send(port, false, { path: '/login', body: 'username=alice&password=pw' })).statusCode === 302;

async function connections(server, port) {
  const clients = [];
  while (clients.length < 700) clients.push(await RawConnection.open(port));
  await sleep(500);
  const open = clients.filter(({ closed }) => !closed).length;
  closeAll(clients);
  await eventually(() => logsIn(port).catch(() => false));
  return [open === 500, `${open} kept`];
}

/** Each lacks its last byte, so none can end by itself. */
const unfinished = (text) => async (server, port) => {
  const before = await server.memory();
  const bytes = Buffer.from(text.slice(0, -1), 'latin1');
  const clients = await Promise.all(many(300, () => RawConnection.open(port)));
  await Promise.all(clients.map(({ socket }) => new Promise((resolve) => socket.write(bytes, resolve))));
  await sleep(1500);
  const waiting = clients.filter(({ closed, received }) => !closed && received === '').length;
  const grown = (await server.memory()).live - before.live;
  // The memory for bodies, that for unread ones, and what each connection takes.
  const allowed = before.limit / 8 + 32 + 300 / 8;
  const served = await logsIn(port);
  closeAll(clients);
  await sleep(300);
  return [waiting > 0 && grown < allowed && served, `${waiting} still open; ${grown.toFixed(0)} MiB more`];
};

/** A connection that waits for its next request must not keep its last. */
const idleAfter = (text) => async (server, port) => {
  const before = await server.memory();
  const clients = [];
  while (clients.length < 30) {
    clients.push(await RawConnection.open(port, text));
    await clients.at(-1).until(/\r\n\r\n/);
  }
  const grown = (await server.memory()).live - before.live;
  closeAll(clients);
  return [grown < 15, `${grown.toFixed(0)} MiB more`];
};

/** Sends until the server closes or stops reading. */
const unread = (line) => async (server, port) => {
  const before = await server.memory();
  const client = await RawConnection.open(port);
  const batch = message(line).repeat(1000);
  let sent = 0;
  client.socket.pause();
  while (sent < 300_000 && !client.closed && client.socket.writableLength < MIB) {
    client.write(batch);
    sent += 1000;
    await sleep(10);
  }
  await sleep(1000);
  const grown = (await server.memory()).rss - before.rss;
  closeAll([client]);
  return [
    sent < 300_000 && grown < server.heap / 2,
    `${client.closed ? 'closed' : 'held back'}; ${grown.toFixed(0)} MiB more resident`,
  ];
};

const CROWDS = [
  ['700 connections, where 500 may be', connections],
  ['300 unfinished forms of 1 MB', unfinished(message('POST /open/echo', FORM, `a=${LARGE}`))],
  ['300 unfinished JSON bodies of 1 MB', unfinished(message('POST /open/json', JSON_BODY, `"${LARGE}"`))],
  ['300 unfinished multipart fields of 1 MB', unfinished(message('POST /open/parts', MULTIPART, multipart(['name="a"', LARGE])))],
  ['30 idle connections, each after a form of 1 MB', idleAfter(message('POST /open/typed', FORM, `a=${LARGE}`))],
  ['30 idle connections, each after a refused form of 1 MB', idleAfter(message('POST /api/me', FORM, `a=${LARGE}`))],
  ['30 idle connections, each after JSON of 1 MB', idleAfter(message('POST /open/json', JSON_BODY, `{"other":"${LARGE}"}`))],
  ['pages that are never read', unread('GET /login')],
  ['heads that are never read', unread('HEAD /login')],
  ['requests sent ahead of one that is never answered', unread('GET /open/never')],
];

export async function tryCrowds(server, wanted) {
  for (const [title, attempt] of CROWDS.filter(wanted)) {
    const [holds, figures] = await attempt(server, await server.port());
    report(holds, `${title}: ${figures}`);
  }
}
