import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { MultipartConfigElement } from '../../src/servlet/MultipartConfigElement.js';
import { captureLogs } from '../support/captureLogs.js';
import { eventually, RawConnection } from '../support/rawHttp.js';
import { onEachConnector, servletOf } from '../support/serve.js';
import { exchange, FORM, message, MULTIPART, multipart } from './wire.js';

const post = (headers: string, body = '') => `POST / HTTP/1.1\r\nHost: a\r\n${headers}\r\n\r\n${body}`;
const get = (header: string) => `GET / HTTP/1.1\r\nHost: a\r\n${header}\r\n\r\n`;
const chunks = (body: string) => post('Transfer-Encoding: chunked', body);

const MALFORMED = {
  'no version': 'GET /\r\n\r\n',
  'an unknown version': 'GET / HTTP/9.9\r\nHost: a\r\n\r\n',
  'another protocol': 'GET / FTP/1.1\r\nHost: a\r\n\r\n',
  'the preface of HTTP/2': 'PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n',
  'the start of a TLS handshake': '\x16\x03\x01\x02\x00\x01\x00\x01\xfc\x03\x03\r\n\r\n',
  'no method': ' / HTTP/1.1\r\nHost: a\r\n\r\n',
  'a method that is no token': message('G(T /'),
  'a NUL in the method': message('G\0T /'),
  'a target with no slash': message('GET x'),
  'a space in the target': message('GET /a b'),
  'a NUL in the target': message('GET /a\0b'),
  'a raw high byte in the target': message('GET /\xff'),
  'a fragment': message('GET /#a'),
  'a broken escape': message('GET /%zz'),
  'an overlong escape': message('GET /%c0%af'),
  'a path above the root': message('GET /../x'),
  'a broken escape in a parameter': message('GET /?a=%'),
  'a tunnel': message('CONNECT a:1'),
  'no Host': 'GET / HTTP/1.1\r\n\r\n',
  'two Hosts': get('Host: b'),
  'a path in the Host': message('GET /', { Host: 'a/b' }),
  'a header with no colon': get('Note'),
  'a space before the colon': get('Note : x'),
  'a folded header': get('Note: x\r\n y'),
  'a NUL in a header': get('Note: x\0y'),
  'a bare LF in a header': get('Note: x\nOther: y'),
  'a header past the limit': get(`Note: ${'x'.repeat(20_000)}`),
  'a negative length': post('Content-Length: -1'),
  'a signed length': post('Content-Length: +1', 'x'),
  'a hexadecimal length': post('Content-Length: 0x1', 'x'),
  'an empty length': post('Content-Length: '),
  'an enormous length': post(`Content-Length: ${'9'.repeat(30)}`),
  'two lengths': post('Content-Length: 1\r\nContent-Length: 2', 'xx'),
  'a length beside chunks': post('Content-Length: 5\r\nTransfer-Encoding: chunked', '0\r\n\r\n'),
  'an unknown coding': post('Transfer-Encoding: zip', '0\r\n\r\n'),
  'chunks twice': post('Transfer-Encoding: chunked, chunked', '0\r\n\r\n'),
  'a chunk size that is no number': chunks('zz\r\nx\r\n0\r\n\r\n'),
  'a negative chunk size': chunks('-1\r\nx\r\n0\r\n\r\n'),
  'an enormous chunk size': chunks(`${'f'.repeat(20)}\r\nx\r\n0\r\n\r\n`),
  'a multipart form with no boundary': message('POST /', { 'Content-Type': 'multipart/form-data' }, 'x'),
  'a multipart form that is not closed': message('POST /', MULTIPART, multipart(['name="a"', '1']).slice(0, -7)),
};

/** uWebSockets.js gives us no sign of these; docs/connectors.md says what it does. */
const SEEN_BY_NODE_ALONE = {
  'a header with no name': get(': x'),
  'a bare CR in a header': get('Note: x\ry'),
  'a chunk longer than its size': chunks('1\r\nxyz\r\n0\r\n\r\n'),
};

const WHOLE = {
  form: message('POST /', FORM, 'a=1&b=%C3%A9'),
  'chunked request': chunks('3\r\nabc\r\n2\r\nde\r\n0\r\n\r\n'),
  'multipart form': message('POST /', MULTIPART, multipart(['name="a"', '1'], ['name="f"; filename="f"', 'content'])),
};

onEachConnector('a container, given a bad request', (serve) => {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'vernal-aborts-'))));
  after(() => rmSync(folder, { recursive: true }));

  /** Its servlet reads all that was sent. */
  async function start() {
    const seen = { open: 0, served: 0 };
    const servlet = servletOf(async (request, response) => {
      request.getParameterMap();
      await request.getInputStream().readAllBytes();
      seen.served++;
      response.getWriter().print('served');
    });
    const site = await serve((context) => {
      const registration = context.addServlet('reader', servlet);
      registration.addMapping('/');
      registration.setMultipartConfig(new MultipartConfigElement(folder));
      context.addListener({ requestInitialized: () => void seen.open++, requestDestroyed: () => void seen.open-- });
    });
    return { port: site.port, seen };
  }

  it('refuses malformed HTTP or closes the connection, logs no error, and goes on serving', async function () {
    const onNode = this.test!.fullTitle().includes('(on node)');
    const { port, seen } = await start();
    const wrong: string[] = [];
    const logs = await captureLogs(async () => {
      const tries = Object.entries({ ...MALFORMED, ...(onNode && SEEN_BY_NODE_ALONE) }).map(async ([title, text]) => {
        const { status, stalled } = await exchange(port, text);
        if (stalled || !/^(0|4..|501|505)$/.test(`${status}`)) wrong.push(`${title}: ${stalled ? 'no answer' : status}`);
      });
      await Promise.all(tries);
      await eventually(() => seen.open === 0);
    }, 'warn');
    expect(wrong).to.deep.equal([]);
    expect(logs).to.deep.equal([]);
    expect((await exchange(port, message('GET /'))).body).to.equal('served');
  });

  for (const [title, text] of Object.entries(WHOLE)) {
    for (const how of ['end', 'resetAndDestroy'] as const) {
      it(`never takes a ${title} for whole, and lets go of it, after ${how}() at each of its bytes`, async () => {
        const { port, seen } = await start();
        const logs = await captureLogs(async () => {
          // The last chunk completes a body, whether or not its empty line follows.
          const complete = title === 'chunked request' ? text.length - 2 : text.length;
          const cuts = Array.from({ length: complete }, (_, length) => RawConnection.open(port, text.slice(0, length)));
          const connections = await Promise.all(cuts);
          // Every request whose head is whole has reached the application before its client goes.
          await eventually(() => seen.open === complete - text.indexOf('\r\n\r\n') - 4);
          for (const { socket } of connections) socket[how]();
          await eventually(() => seen.open === 0 && connections.every(({ closed }) => closed));
          expect(connections.filter(({ received }) => /^HTTP\/1.1 [^4]/.test(received))).to.have.length(0);
        }, 'warn');
        expect(logs).to.deep.equal([]);
        expect(seen.served).to.equal(0);
        expect((await exchange(port, text)).body).to.equal('served');
      });
    }
  }

  it('removes the temporary files of an upload that is broken off', async () => {
    const { port } = await start();
    const text = message('POST /', MULTIPART, multipart(['name="f"; filename="f"', 'x'.repeat(200_000)]));
    const { socket } = await RawConnection.open(port, text.slice(0, -1000));
    await eventually(() => readdirSync(folder).length > 0);
    socket.resetAndDestroy();
    await eventually(() => readdirSync(folder).length === 0);
  });
});
