import { AsyncLocalStorage } from 'node:async_hooks';
import { execFileSync } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { get as httpsGet } from 'node:https';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import type { Connector, Exchange } from '../../../src/container/connector/connector.js';
import { ClientAbortException, PortInUseException } from '../../../src/container/connector/ConnectorExceptions.js';
import { createConnector } from '../../../src/container/connector/createConnector.js';
import { loadFirst } from '../../../src/container/connector/uws/loadUws.js';
import { failureOf } from '../../support/failureOf.js';
import { requireProgram } from '../../support/programs.js';
import { eventually, RawConnection } from '../../support/rawHttp.js';

const GET = 'GET / HTTP/1.1\r\nHost: x\r\n\r\n';
const post = (headers, body = '') => `POST / HTTP/1.1\r\nHost: x\r\n${headers}\r\n\r\n${body}`;
const digest = (chunks) => chunks.reduce((hash, chunk) => hash.update(chunk), createHash('sha256')).digest('hex');
const MEGABYTE = randomBytes(1 << 20);

async function bodyOf(exchange: Exchange) {
  const chunks: Buffer[] = [];
  for (let chunk = await exchange.readBody(); chunk; chunk = await exchange.readBody()) chunks.push(chunk);
  return chunks;
}

/** Waits until a count has stopped growing. */
async function levelOf(count: () => number) {
  let last;
  do {
    last = count();
    await sleep(150);
  } while (count() !== last);
  return last;
}

for (const kind of ['uws', 'node'] as const) {
  describe(`the ${kind} connector`, () => {
    const connectors: Connector[] = [];
    const seen: Exchange[] = [];

    async function serve(handler: (exchange: Exchange) => unknown = (exchange) => exchange.send(200, [], 'ok'), more = {}) {
      const options = { port: 0, address: '127.0.0.1', ...more };
      const connector = await createConnector(kind, options);
      connectors.push(connector);
      return connector.listen(options, (exchange) => (seen.push(exchange), handler(exchange)));
    }

    afterEach(async () => {
      await Promise.all(connectors.splice(0).map((connector) => connector.close()));
      seen.length = 0;
    });

    describe('reading', () => {
      it('keeps the method, raw path, query and repeated headers after the handler has returned', async () => {
        const port = await serve((exchange) => setTimeout(() => exchange.send(200, [], 'ok'), 5));
        const client = await RawConnection.open(
          port,
          'PATCH /a%20b/../c;x=1?q=%26 HTTP/1.1\r\nHost: x\r\nX-A: 1\r\nx-a: 2\r\n\r\n',
        );
        await client.until(/ok$/);
        expect(seen[0]).to.deep.include({ method: 'PATCH', path: '/a%20b/../c;x=1', query: 'q=%26', hasBody: false });
        expect(seen[0].headers).to.eql(['host', 'x', 'x-a', '1', 'x-a', '2']);
        expect([seen[0].remoteAddress(), seen[0].localPort(), seen[0].contentLength]).to.eql(['127.0.0.1', port, -1]);
      });

      it('tells no query from an empty one', async () => {
        const client = await RawConnection.open(await serve(), `${GET}GET /? HTTP/1.1\r\nHost: x\r\n\r\n`);
        await client.until(/ok[^]*ok$/);
        expect(seen.map((exchange) => exchange.query)).to.eql([null, '']);
      });

      it("gives each request its own peer's address, also on a connection that was open before another peer came", async function () {
        const port = await serve();
        const first = await RawConnection.open(port, GET);
        await first.until(/ok$/);
        const other = connect({ port, host: '127.0.0.1', localAddress: '127.0.0.2' });
        await once(other, 'connect').catch(() => this.skip());
        other.write(GET);
        await once(other, 'data');
        await first.write(GET).until(/ok[^]*ok$/);
        await (await RawConnection.open(port, GET)).until(/ok$/);
        other.write(GET);
        await once(other, 'data');
        other.destroy();
        expect(seen.map((exchange) => exchange.remoteAddress().at(-1)).join('')).to.equal('12112');
      });

      it('gives an IPv4 peer of a dual-stack socket in dotted form', async function () {
        const port = await serve(undefined, { address: '::ffff:127.0.0.1' }).catch(() => this.skip());
        await (await RawConnection.open(port, GET)).until(/ok$/);
        expect(seen[0].remoteAddress()).to.equal('127.0.0.1');
      });

      it('keeps a body that is read late, and the reader’s context', async () => {
        const storage = new AsyncLocalStorage();
        const port = await serve((exchange) =>
          storage.run('mine', async () => {
            await sleep(20);
            exchange.send(200, [], `${Buffer.concat(await bodyOf(exchange))} ${storage.getStore()}`);
          }),
        );
        const client = await RawConnection.open(port, post('Transfer-Encoding: chunked', '3\r\none\r\n'));
        await sleep(40);
        expect(await client.write('3\r\ntwo\r\n0\r\n\r\n').until(/mine$/)).to.match(/onetwo mine$/);
      });

      it('drops a body that follows an early answer, and serves the next request', async () => {
        const client = await RawConnection.open(await serve(), post('Content-Length: 6', 'abc'));
        await client.until(/ok$/);
        expect(await client.write(`def${GET}`).until(/ok[^]*ok$/)).to.match(/ok[^]*ok$/);
      });

      it('serves the next request after a large body was read only in part', async () => {
        const port = await serve(async (exchange) => {
          await exchange.readBody();
          await sleep(30);
          exchange.send(200, [], 'ok');
        });
        const client = await RawConnection.open(port, post('Content-Length: 4000000', 'x'.repeat(4_000_000)));
        await client.until(/ok$/);
        expect(await client.write(GET).until(/ok[^]*ok$/)).to.match(/ok[^]*ok$/);
      });

      it('holds a fast uploader back until the body is read', async () => {
        const port = await serve(() => undefined);
        const upload = request({ port, host: '127.0.0.1', method: 'POST', agent: false });
        let sent = 0;
        const sending = (async () => {
          for (; sent < 48; sent++) if (!upload.write(MEGABYTE)) await once(upload, 'drain');
          upload.end();
        })();
        await eventually(() => seen.length);
        expect(await levelOf(() => sent)).to.be.below(24);
        expect(digest(await bodyOf(seen[0]))).to.equal(digest(Array(48).fill(MEGABYTE)));
        seen[0].send(200, [], '');
        await Promise.all([sending, once(upload, 'response')]);
      });

      it('takes 15 KiB of headers, and answers 431 to 20 KiB', async () => {
        const port = await serve();
        const withHeader = async (size) => (await RawConnection.open(port, post(`X: ${'a'.repeat(size)}`))).until(/\r\n\r\n/);
        expect(await withHeader(15_000)).to.match(/^HTTP\/1.1 200/);
        expect(await withHeader(20_000)).to.match(/^HTTP\/1.1 431/);
      });

      for (const [what, headers] of Object.entries({
        'two different lengths': 'Content-Length: 1\r\nContent-Length: 2',
        'an empty length': 'Content-Length: ',
        'a signed length': 'Content-Length: +1',
        'a length beside chunks': 'Content-Length: 1\r\nTransfer-Encoding: chunked',
        'an unknown transfer coding': 'Transfer-Encoding: gzip',
        'a coding before chunked': 'Transfer-Encoding: gzip, chunked',
      })) {
        it(`refuses ${what} before the container, and closes`, async () => {
          const port = await serve();
          const ask = async (body) => (await RawConnection.open(port, post(headers, body))).untilClosed();
          expect(await ask('')).to.match(/^HTTP\/1.1 (400|501)/);
          expect(await ask(`0\r\n\r\n${GET}`)).not.to.match(/ 200 /);
          expect(seen).to.eql([]);
        });
      }
    });

    describe('writing', () => {
      it('sends a late status, headers and body together, and does not name the server', async () => {
        const headers = ['X-A', 'caf\xe9', 'Set-Cookie', 'a=1', 'Set-Cookie', 'b=2'];
        const port = await serve((exchange) => setTimeout(() => exchange.send(201, headers, '€'), 5));
        const text = await (await RawConnection.open(port, GET)).until(/\xac$/);
        expect(text)
          .to.match(/^HTTP\/1.1 201 Created\r\n/)
          .and.not.match(/uWebSockets/i);
        expect(text).to.include('X-A: caf\xe9\r\nSet-Cookie: a=1\r\nSet-Cookie: b=2\r\n').and.include('Content-Length: 3\r\n');
      });

      it('never lets a value split the response', async () => {
        const port = await serve((exchange) => exchange.send(200, ['X-A', 'a\r\nX-B: b\0\u010a'], 'ok'));
        expect(await (await RawConnection.open(port, GET)).until(/ok$/)).to.include('X-A: a  X-B: b ?\r\n');
      });

      it('frames HEAD and 204 without a body, and keeps the connection', async () => {
        const port = await serve((exchange) =>
          exchange.method === 'HEAD' ? exchange.sendHead(200, [], 5) : exchange.sendHead(204, [], -1),
        );
        const client = await RawConnection.open(port, GET.replace('GET', 'HEAD'));
        await client.until(/\r\n\r\n$/);
        const [head, empty, rest] = (await client.write(GET).until(/204[^]*\r\n\r\n$/)).split('\r\n\r\n');
        expect(head).to.match(/Content-Length: 5/);
        expect(empty)
          .to.match(/^HTTP\/1.1 204/)
          .and.not.match(/content-length|transfer-encoding/i);
        expect(rest).to.equal('');
      });

      for (const how of ['send', 'sendHead', 'begin']) {
        it(`says Connection: close once in a late ${how}`, async () => {
          const port = await serve(async (exchange) => {
            await sleep(5);
            exchange[how](200, ['Connection', 'close'], how === 'send' ? 'ok' : -1);
            exchange.write(Buffer.from('ok'));
            exchange.end();
          });
          const client = await RawConnection.open(port, GET);
          const text = await (how === 'send'
            ? client.untilClosed()
            : client.until(how === 'begin' ? /ok\r\n0\r\n\r\n$/ : /\r\n\r\n$/));
          expect(text.match(/connection: close/gi)).to.have.length(1);
        });
      }

      it('delivers a streamed piece before the next is written', async () => {
        const client = await RawConnection.open(await serve((exchange) => exchange.begin(200, [], -1)), GET);
        await eventually(() => seen.length);
        seen[0].write(Buffer.from('first'));
        await client.until(/first/);
        seen[0].end();
        expect(await client.until(/0\r\n\r\n$/)).to.match(/chunked\r\n[^]*\r\n5\r\nfirst\r\n0\r\n\r\n$/);
      });

      for (const length of [-1, 48 << 20]) {
        it(`waits for a slow reader of a ${length < 0 ? 'chunked' : 'counted'} body`, async () => {
          let written = 0;
          const port = await serve(async (exchange) => {
            exchange.begin(200, [], length);
            for (; written < 48; written++) {
              exchange.write(MEGABYTE);
              await exchange.drain();
            }
            exchange.end();
          });
          const [response] = (await once(
            request({ port, host: '127.0.0.1', agent: false }).end(),
            'response',
          )) as IncomingMessage[];
          expect(await levelOf(() => written)).to.be.below(24);
          expect(digest(await response.toArray())).to.equal(digest(Array(48).fill(MEGABYTE)));
        });
      }

      it('delivers all that was written to a reader who catches up, with no further write', async () => {
        const client = await RawConnection.open(await serve((exchange) => exchange.begin(200, [], -1)), GET);
        client.socket.pause();
        await eventually(() => seen.length);
        while (!(await Promise.race([(seen[0].write(Buffer.alloc(9000, 'z')), seen[0].drain()), sleep(100, true)])));
        seen[0].write(Buffer.from('!'));
        client.socket.resume();
        await eventually(() => client.received.slice(-4).includes('!'));
      });

      it('echoes a large body while both directions are held back', async () => {
        const port = await serve(async (exchange) => {
          exchange.begin(200, [], -1);
          for (let chunk = await exchange.readBody(); chunk; chunk = await exchange.readBody()) {
            exchange.write(chunk);
            await exchange.drain();
          }
          exchange.end();
        });
        const body = Buffer.concat(Array(32).fill(MEGABYTE));
        const [response] = await once(request({ port, host: '127.0.0.1', method: 'POST', agent: false }).end(body), 'response');
        await sleep(200);
        expect(digest(await response.toArray())).to.equal(digest([body]));
      });

      it('closes the connection when a body is short of its length', async () => {
        const port = await serve(async (exchange) => {
          exchange.begin(200, [], 10);
          exchange.write(Buffer.from('short'));
          await sleep(20);
          exchange.end();
        });
        expect(await (await RawConnection.open(port, GET)).untilClosed()).to.match(/Content-Length: 10\r\n[^]*short$/);
      });
    });

    describe('when things go wrong', () => {
      it('fails a pending read at an abort, and ignores later writes', async () => {
        const client = await RawConnection.open(await serve(() => undefined), post('Content-Length: 9', 'abc'));
        await eventually(() => seen.length);
        let told = 0;
        seen[0].onAbort = () => told++;
        const reading = failureOf(bodyOf(seen[0]));
        client.socket.destroy();
        expect(await reading).to.be.instanceOf(ClientAbortException);
        await eventually(() => seen[0].aborted);
        seen[0].send(200, [], 'late');
        seen[0].abort();
        expect([told, seen[0].remoteAddress()]).to.eql([1, '127.0.0.1']);
      });

      for (const [leaves, how] of Object.entries({ closes: 'destroy', resets: 'resetAndDestroy' })) {
        it(`fails a pending drain when the client ${leaves}`, async () => {
          const client = await RawConnection.open(await serve((exchange) => exchange.begin(200, [], -1)), GET);
          client.socket.pause();
          await eventually(() => seen.length);
          for (let count = 0; count < 32; count++) seen[0].write(MEGABYTE);
          const draining = failureOf(() => seen[0].drain());
          client.socket[how]();
          expect(await draining).to.be.instanceOf(ClientAbortException);
        });
      }

      it('closes only that connection when the handler throws', async () => {
        const port = await serve((exchange) => (seen.length === 1 ? expect.fail('on purpose') : exchange.send(200, [], 'ok')));
        expect(await (await RawConnection.open(port, GET)).untilClosed()).to.equal('');
        expect(await (await RawConnection.open(port, GET)).until(/ok$/)).to.match(/ok$/);
      });

      it('refuses a port that is taken', async () => {
        const port = await serve();
        const failure = await failureOf(serve(undefined, { port }));
        expect(failure).to.be.instanceOf(PortInUseException);
        expect(failure.message).to.include(`Port ${port}`);
      });

      it('refuses a number that is no port', async () => {
        expect((await failureOf(serve(undefined, { port: 70000 }))).message).to.include('Cannot listen on 127.0.0.1:70000');
      });

      it('lets a request finish after it stops accepting', async () => {
        const port = await serve(() => undefined);
        const client = await RawConnection.open(port, GET);
        await eventually(() => seen.length);
        connectors[0].stopAccepting();
        expect(await failureOf(RawConnection.open(port))).to.include({ code: 'ECONNREFUSED' });
        seen[0].send(200, [], 'ok');
        expect(await client.untilClosed()).to.match(/connection: close[^]*ok$/i);
      });
    });

    describe('with TLS', () => {
      let folder, tls;
      const fetchWith = async (port, more = {}) => {
        const options = {
          port,
          host: '127.0.0.1',
          servername: 'localhost',
          ca: readFileSync(tls.certificate),
          agent: false,
          ...more,
        };
        return (await once(httpsGet(options), 'response'))[0].resume().statusCode;
      };

      before(function () {
        const openssl = requireProgram(this, 'openssl', 'OpenSSL');
        folder = mkdtempSync(join(tmpdir(), 'vernal-tls-'));
        tls = { certificate: join(folder, 'cert.pem'), privateKey: join(folder, 'key.pem') };
        const words = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=localhost'.split(' ');
        execFileSync(openssl, [...words, '-keyout', tls.privateKey, '-out', tls.certificate], { stdio: 'ignore' });
      });
      after(() => folder && rmSync(folder, { recursive: true }));

      it('marks requests as secure', async () => {
        expect(await fetchWith(await serve(undefined, { tls }))).to.equal(200);
        expect([seen[0].secure, seen[0].clientCertificates()]).to.eql([true, null]);
      });

      it('names the files when the key is not one', async () => {
        const failure = await failureOf(serve(undefined, { tls: { ...tls, privateKey: tls.certificate } }));
        expect(failure.message).to.include(tls.certificate).and.include('PEM');
      });

      it(kind === 'uws' ? 'refuses to start for client certificates' : 'gives only a verified client certificate', async () => {
        const subjects: unknown[] = [];
        const note = (exchange) => (subjects.push(exchange.clientCertificates()?.[0].subject), exchange.send(200, [], ''));
        const serving = serve(note, { tls: { ...tls, trustCertificate: tls.certificate, clientAuth: 'want' } });
        if (kind === 'uws') return void expect((await failureOf(serving)).message).to.include('vernal.connector=node');
        await fetchWith(await serving, { cert: readFileSync(tls.certificate), key: readFileSync(tls.privateKey) });
        await fetchWith(await serving);
        expect(subjects).to.eql(['CN=localhost', undefined]);
      });
    });

    if (kind === 'node') {
      it('serves HTTP/1.0, and an absolute target that agrees with Host', async () => {
        const port = await serve();
        const ask = async (text) => (await RawConnection.open(port, text)).until(/\r\n\r\n/);
        expect(await ask('GET /old HTTP/1.0\r\n\r\n')).to.match(/ 200 /);
        expect(await ask('GET http://x/a?b HTTP/1.1\r\nHost: x\r\n\r\n')).to.match(/ 200 /);
        expect(await ask('GET http://y/a HTTP/1.1\r\nHost: x\r\n\r\n')).to.match(/ 400 /);
        expect(seen.map(({ protocol, path }) => `${protocol} ${path}`)).to.eql(['HTTP/1.0 /old', 'HTTP/1.1 /a']);
      });

      it('sends 100 Continue only once the body is read', async () => {
        const client = await RawConnection.open(await serve(() => undefined), post('Content-Length: 1\r\nExpect: 100-continue'));
        await eventually(() => seen.length);
        await sleep(20);
        expect(client.received).to.equal('');
        const reading = bodyOf(seen[0]);
        await client.until(/100 Continue/);
        client.write('a');
        expect(String(await reading)).to.equal('a');
      });
    }
  });
}

describe('choosing a connector', () => {
  it('takes uWebSockets.js by default, and says which build', async () => {
    expect((await createConnector('auto', { port: 0 })).name).to.match(/^uWebSockets\.js 20\.\d+\.\d+$/);
  });

  it('names the platform, libc and Node when no build loads', () => {
    expect(() => loadFirst(['no-such-build'], 16384)).to.throw(new RegExp(`${process.platform}.*glibc.*${process.version}`));
  });

  it('refuses an unknown kind', async () => {
    expect((await failureOf(createConnector('tomcat' as never, { port: 0 }))).message).to.include('auto, uws or node');
  });
});
