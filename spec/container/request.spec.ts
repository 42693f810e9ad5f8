import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import type { ServletContainerOptions } from '../../src/container/ServletContainerOptions.js';
import { Duration } from '../../src/lang/Duration.js';
import { MultipartConfigElement } from '../../src/servlet/MultipartConfigElement.js';
import { captureLogs } from '../support/captureLogs.js';
import { RawConnection, eventually } from '../support/rawHttp.js';
import { type Handler, onEachConnector, servletOf } from '../support/serve.js';

const MULTIPART = { 'content-type': 'multipart/form-data; boundary=B' };
const part = (disposition: string, content: string) =>
  `--B\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${content}\r\n`;
const formOf = (...parts: string[]) => ({ headers: MULTIPART, body: `${parts.join('')}--B--\r\n` });
const head = (type: string, length: number) =>
  `POST / HTTP/1.1\r\nHost: a\r\nContent-Type: ${type}\r\nContent-Length: ${length}\r\n\r\n`;

onEachConnector("the container's request", (serve) => {
  let folder: string;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'vernal-spec-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  /** Answers with what the handler gives, as JSON. */
  const start = (handler: Handler, options: ServletContainerOptions = {}) =>
    serve((context) => {
      const servlet = servletOf(async (request, response) => {
        const answer = await handler(request, response);
        response.getOutputStream().write(Buffer.from(JSON.stringify(answer)));
      });
      const registration = context.addServlet('main', servlet);
      registration.addMapping('/*');
      registration.setMultipartConfig(new MultipartConfigElement(folder, 200_000, 300_000));
    }, options);
  const parameters: Handler = (request) => [...request.getParameterMap()];

  it('keeps the context path as it was spelled, and canonicalises the rest', async () => {
    const app = await start((request) => [request.getContextPath(), request.getPathInfo()], { contextPath: '/shop' });
    for (const [target, expected] of Object.entries({
      '/%73hop/a/.': ['/%73hop', '/a'],
      '/shop;v=1/a/..;x/b/;y': ['/shop;v=1', '/b/'],
      '//shop/a%3Bb%25': ['/shop', '/a;b%'],
    })) {
      expect(JSON.parse((await app.send(`GET ${target}`)).text)).to.eql(expected);
    }
  });

  it('refuses a bad target or Host before any servlet, and repeats nothing of it', async () => {
    const app = await start(() => 'served');
    for (const target of ['/a%5Cz9', '/%C3z9', '/../z9', '/z9|', '/z9[1]', '/?z9={}', '/z9%']) {
      const { status, text } = await app.send(`GET ${target}`);
      expect([target, status, text.includes('z9')]).to.eql([target, 400, false]);
    }
    for (const host of ['a_b', 'a/b', 'a@b', 'a:x', 'a..b', '[zz]', 'a\r\nHost: b']) {
      const connection = await RawConnection.open(app.port, `GET / HTTP/1.1\r\nHost: ${host}\r\n\r\n`);
      expect(await connection.untilClosed(), host).to.match(/^HTTP\/1.1 400/);
    }
    expect((await app.send('GET /web-inf/web.xml')).status).to.equal(404);
    expect((await app.send('TRACE /')).status).to.equal(405);
  });

  it('takes the characters that are relaxed', async () => {
    const app = await start(parameters, { relaxedQueryChars: '[]' });
    expect((await app.send('GET /?a[]=1&__proto__=2')).text).to.equal('[["a[]",["1"]],["__proto__",["2"]]]');
  });

  it('orders locales by quality, and skips malformed ones', async () => {
    const app = await start((request) => request.getLocales().map(String));
    const headers = { 'accept-language': 'fr;q=0.5, *, x_y, de-CH, it;q=0' };
    expect((await app.send('GET /', { headers })).text).to.equal('["de-CH","fr"]');
  });

  it('refuses too many parameters and too large a form, and names the limit', async () => {
    const app = await start(parameters, { maxParameterCount: 2, maxFormSize: 10 });
    expect((await app.send('POST /?a', { body: 'b=12345678' })).status).to.equal(200);
    expect(await app.send('POST /?a', { body: 'b&c' }))
      .to.include({ status: 400 })
      .property('text')
      .to.contain('maxParameterCount');
    const chunked = await app.send('POST /', { body: 'b=123456789', headers: { 'transfer-encoding': 'chunked' } });
    expect(chunked).to.include({ status: 413 }).property('text').to.contain('maxFormSize');
  });

  it('refuses a declared size past a limit without waiting for the body', async () => {
    const app = await start(parameters);
    for (const type of ['application/x-www-form-urlencoded', MULTIPART['content-type']]) {
      const connection = await RawConnection.open(app.port, head(type, 900_000_000));
      expect(await connection.until(/html>\n/)).to.match(/^HTTP\/1.1 413/);
      connection.socket.destroy();
    }
  });

  it('gives every byte of a form past the limit to a servlet that reads it as a stream', async () => {
    const app = await start(async (request) => (await request.getInputStream().readAllBytes()).length, { maxFormSize: 10 });
    const chunked = { 'transfer-encoding': 'chunked' };
    expect((await app.send('POST /', { body: 'x'.repeat(400_000), headers: chunked })).text).to.equal('400000');
    const { body } = formOf(part('name="f"; filename="f"', 'x'.repeat(400_000)));
    expect((await app.send('POST /', { body, headers: { ...MULTIPART, ...chunked } })).text).to.equal(`${body.length}`);
  });

  it('spills a large part to a file, and removes that when the request ends', async () => {
    const content = '\r\n--A\r'.repeat(20_000);
    const app = await start(async (request) => {
      const upload = request.getPart('f')!;
      const spilled = readdirSync(folder).length > 0;
      await upload.write('kept');
      return [spilled, upload.getSubmittedFileName(), upload.getSize()];
    });
    const { text } = await app.send('POST /', formOf(part(`name="f"; filename*=UTF-8''%C3%A9.txt`, content)));
    expect(JSON.parse(text)).to.eql([true, 'é.txt', content.length]);
    await eventually(() => readdirSync(folder).join() === 'kept');
    expect(readFileSync(join(folder, 'kept'), 'utf8')).to.equal(content);
  });

  it('removes the files of an upload that the client abandons', async () => {
    const app = await start(parameters);
    const body = part('name="f"; filename="f"', 'x'.repeat(100_000));
    const connection = await RawConnection.open(app.port, head(MULTIPART['content-type'], 250_000) + body);
    await eventually(() => readdirSync(folder).length > 0);
    connection.socket.destroy();
    await eventually(() => readdirSync(folder).length === 0);
  });

  it('decodes multipart fields in the encoding that a filter sets', async () => {
    const app = await start((request) => (request.setCharacterEncoding('UTF-8'), request.getParameterValues('a')));
    expect((await app.send('POST /', formOf(part('name="a"', 'café'), part('name=a', '')))).text).to.equal('["café",""]');
  });

  it('refuses a multipart form that is malformed or past a limit', async () => {
    const app = await start(parameters, { maxPartCount: 2, maxFormSize: 10 });
    const field = part('name="a"', '1');
    for (const [status, form] of [
      [413, formOf(field, field, field)],
      [413, formOf(part('name="a"', 'x'.repeat(11)))],
      [413, formOf(part(`name="${'a'.repeat(9000)}"`, ''))],
      [413, formOf(part('name="a"; filename="a"', 'x'.repeat(200_001)))],
      [400, { headers: MULTIPART, body: field }],
      [400, { headers: { 'content-type': 'multipart/form-data' }, body: field }],
    ] as const) {
      expect((await app.send('POST /', form)).status, form.body.slice(0, 60)).to.equal(status);
    }
  });

  it('answers 408 to a body that stalls, and to a form that trickles', async () => {
    const read: Handler = (request) => request.getInputStream().readAllBytes();
    const stalled = await start(read, { readTimeout: Duration.ofMillis(40) });
    const silent = await RawConnection.open(stalled.port, `${head('text/plain', 10)}abc`);
    expect(await silent.untilClosed()).to.match(/^HTTP\/1.1 408.*readTimeout/s);

    const trickled = await start(read, { uploadTimeout: Duration.ofMillis(40) });
    const slow = await RawConnection.open(trickled.port, head('application/x-www-form-urlencoded', 100_000));
    await eventually(() => slow.received !== '' || slow.write('a').closed);
    expect(await slow.untilClosed()).to.match(/^HTTP\/1.1 408.*uploadTimeout/s);
  });

  it('answers 503 for a servlet that never settles, and logs which request it was', async () => {
    const app = await start(() => new Promise(() => undefined), { requestTimeout: Duration.ofMillis(40) });
    const logs = await captureLogs(async () => expect((await app.send('GET /stuck?secret=1')).status).to.equal(503));
    expect(logs.map(({ message }) => message).join()).to.match(/^GET \/stuck made no progress.*requestTimeout/);
  });
});
