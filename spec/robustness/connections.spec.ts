import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { Duration, type ServletContainerOptions } from 'vernal';
import { captureLogs } from '../support/captureLogs.js';
import { eventually, RawConnection } from '../support/rawHttp.js';
import { onEachConnector, servletOf } from '../support/serve.js';
import { exchange, message } from './wire.js';

const CHUNKED = message('POST /first', { 'Transfer-Encoding': 'chunked' });
const HIDDEN = message('GET /hidden');

/** Chunks that uWebSockets.js takes for whole, though they are malformed or, with an extension, go on. */
const MISREAD = {
  'other bytes than CR LF after a chunk': '1\r\nxyz0\r\n\r\n',
  'other bytes than CR LF after the last chunk': '1\r\nx\r\n0\r\n()',
  'a bare LF after a size': '1\nx\r\n0\r\n\r\n',
  'a size of "g"': 'g\r\n0123456789abcdef\r\n0\r\n\r\n',
  'no size': '\r\n\r\n',
};

onEachConnector('a connection', (serve) => {
  const isOnNode = (context: Mocha.Context) => context.test!.fullTitle().includes('(on node)');

  async function start(options: ServletContainerOptions = {}) {
    const seen: string[] = [];
    const servlet = servletOf((request, response) => {
      const path = request.getRequestURI();
      seen.push(path);
      if (path === '/held') return new Promise(() => undefined);
      if (path === '/first')
        return request
          .getInputStream()
          .readAllBytes()
          .then(() => response.getWriter().print('served'));
      if (path === '/empty') return response.setStatus(204);
      if (path === '/redirect') return response.sendRedirect(`/${'x'.repeat(8000)}`);
      if (path === '/streamed') response.flushBuffer();
      response.getWriter().print(path === '/page' || path === '/streamed' ? 'x'.repeat(8000) : 'served');
    });
    const { port } = await serve((context) => context.addServlet('s', servlet).addMapping('/'), options);
    return { port, seen };
  }

  it('is closed at once past maxConnections, with one warning, and is taken again when there is room', async () => {
    const { port } = await start({ maxConnections: 2 });
    const kept = [await RawConnection.open(port, message('GET /')), await RawConnection.open(port, message('GET /'))];
    for (const each of kept) await each.until(/served/);
    const logs = await captureLogs(async () => {
      for (let count = 0; count < 3; count++)
        expect(await exchange(port, message('GET /'))).to.include({ status: 0, stalled: false });
    });
    expect(logs.map((log) => log.message).join()).to.include('server.tomcat.max-connections');
    expect(logs).to.have.length(1);
    expect(await kept[0].write(message('GET /')).until(/served[^]*served/)).to.match(/served[^]*served/);
    kept[1].socket.destroy();
    await eventually(async () => (await exchange(port, message('GET /'))).status === 200);
  });

  it('gets 503 while twice maxConnections requests are under way, though their clients have gone', async () => {
    const { port, seen } = await start({ maxConnections: 2, shutdownGrace: Duration.ZERO });
    await eventually(async () => (await exchange(port, message('GET /held'), { patience: 10 })).status === 503);
    expect(seen).to.have.length(4);
  });

  it('is closed when it sends many requests ahead of an unanswered one', async function () {
    const { port, seen } = await start({ shutdownGrace: Duration.ZERO });
    await (await RawConnection.open(port, message('GET /held').repeat(500))).untilClosed();
    expect(seen).to.have.length(isOnNode(this) ? 33 : 1);
  });

  it('is served nothing past a bare CR in a header', async function () {
    const { port, seen } = await start();
    const { status } = await exchange(port, message('GET /', { Note: 'x\ry' }) + HIDDEN, { patience: 100 });
    expect(status).to.be.oneOf(isOnNode(this) ? [0, 400] : [0]);
    expect((await exchange(port, message('GET /after'))).status).to.equal(200);
    expect(seen).to.eql(['/after']);
  });

  it('is refused a header with no name by node:http, while uWebSockets.js drops the headers from there on', async function () {
    const { port, seen } = await start();
    const client = await RawConnection.open(port, message('GET /', { '': 'x' }, HIDDEN));
    expect(await client.until(/served[^]*served/)).to.match(isOnNode(this) ? /^HTTP\/1.1 400/ : /^HTTP\/1.1 200/);
    expect(seen).to.eql(isOnNode(this) ? [] : ['/', '/hidden']);
  });

  for (const [title, chunks] of Object.entries(MISREAD)) {
    it(`is closed after ${title}, and what follows is not served`, async () => {
      const { port, seen } = await start();
      await (await RawConnection.open(port, CHUNKED + chunks + HIDDEN)).untilClosed();
      const late = await RawConnection.open(port, CHUNKED);
      seen.length = 0;
      await eventually(() => seen.length > 0);
      await late.write(chunks + HIDDEN).untilClosed();
      await (await RawConnection.open(port, CHUNKED + chunks)).untilClosed();
      expect(seen).not.to.include('/hidden');
    });
  }

  it('does not serve what a chunk holds, when the one before it has an extension', async function () {
    const { port, seen } = await start();
    // Read as part of the size, the ";" makes the first chunk 27 bytes long.
    const data = `${'x'.repeat(20)}\r\n0\r\n\r\n${HIDDEN}`;
    const client = await RawConnection.open(port, `${CHUNKED}1;\r\nx\r\n${data.length.toString(16)}\r\n${data}\r\n0\r\n\r\n`);
    await client.until(/served/);
    expect(seen).not.to.include('/hidden');
    if (!isOnNode(this)) expect(client.closed).to.equal(true);
  });

  for (const path of ['/', '/empty', '/redirect']) {
    it(`carries an early answer from ${path} to a chunked request that is still being sent`, async function () {
      const { port } = await start();
      const client = await RawConnection.open(port, `${CHUNKED.replace('/first', path)}1\r\nx\r\n`);
      const answer = await client.until(/\r\n\r\n/);
      expect(answer).to.match(/^HTTP\/1.1 [23][^]*\r\nDate: /);
      expect(answer.includes('Connection: close')).to.equal(!isOnNode(this));
      await nextTurn();
      expect(client.closed).to.equal(false);
    });
  }

  for (const line of ['GET /page', 'GET /streamed', 'GET /redirect', 'HEAD /redirect']) {
    it(`is not served ${line} without end while it reads nothing`, async () => {
      const { port, seen } = await start();
      const { socket } = await RawConnection.open(port);
      socket.pause();
      // Each answer is 8 KB. The kernel takes a few MiB, and past those the chance of going unnoticed is 1/e for each MiB.
      for (let sent = 1; sent <= 5000 && sent === seen.length + 1; sent++) {
        socket.write(message(line));
        for (let turns = 0; turns < 100 && seen.length < sent; turns++) await nextTurn();
        // A streamed answer takes a further turn.
        await nextTurn();
      }
      expect(seen.length).to.be.within(100, 4999);
      socket.destroy();
    });
  }
});
