import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { GetMapping, RequestParam, RestController } from 'vernal';
import { failureOf } from '../../support/failureOf.js';
import { startMvc, useMvc } from '../../support/mvcApplication.js';

describe('static files', () => {
  let folder;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'vernal-static-'));
    for (const name of ['public/error', 'public-not']) mkdirSync(join(folder, name), { recursive: true });
    const files = {
      'public/digits.txt': '0123456789',
      'public/é 100%.txt': 'odd',
      'public/empty.txt': '',
      'public/error/404.html': 'Lost',
      'public-not/secret.txt': 'secret',
    };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    symlinkSync(join(folder, 'public-not'), join(folder, 'public/out'));
  });
  after(() => rmSync(folder, { recursive: true }));
  const send = useMvc([], () => [
    `--spring.web.resources.static-locations=file:${folder}/public`,
    '--spring.web.resources.cache.period=1h',
  ]);
  const range = (range, headers = {}) => send('GET /digits.txt', { headers: { range, ...headers } });

  it('are served by their decoded names, with a cache period', async () => {
    expect((await send('GET /%C3%A9%20100%25.txt')).text).to.equal('odd');
    expect((await send('GET /./digits.txt')).text).to.equal('0123456789');
    expect((await send('GET /empty.txt')).headers).to.include({ 'content-length': '0', 'cache-control': 'max-age=3600' });
  });

  it('carry each cachecontrol directive, which replaces the period', async () => {
    const directives =
      'cache-public=true no-transform=true proxy-revalidate=true s-max-age=5s stale-if-error=1m stale-while-revalidate=7';
    const { context, client } = await startMvc(
      [],
      `--spring.web.resources.static-locations=file:${folder}/public`,
      '--spring.web.resources.cache.period=1h',
      ...directives.split(' ').map((each) => `--spring.web.resources.cache.cachecontrol.${each}`),
    );
    const { headers } = await client.send('GET /digits.txt').finally(() => context.close());
    expect(headers['cache-control']).to.equal(
      'no-transform, public, proxy-revalidate, s-maxage=5, stale-if-error=60, stale-while-revalidate=7',
    );
  });

  it('answer 304 while unchanged', async () => {
    const { headers } = await send('HEAD /digits.txt');
    expect((await send('GET /digits.txt', { headers: { 'if-modified-since': headers['last-modified'] } })).status).to.equal(304);
  });

  it('are served in ranges', async () => {
    expect(await range('bytes=2-4')).to.include({ status: 206, text: '234' });
    expect((await range('bytes=-2')).headers['content-range']).to.equal('bytes 8-9/10');
    expect((await range('bytes=0-0,8-')).text).to.match(/bytes 0-0\/10\r\n\r\n0\r\n.*bytes 8-9\/10\r\n\r\n89\r\n/s);
    expect(await range('bytes=2-4', { 'if-range': 'Mon, 01 Jan 1990 00:00:00 GMT' })).to.include({
      status: 200,
      text: '0123456789',
    });
    expect((await range('bytes=')).status).to.equal(200);
    for (const bad of ['bytes=10-', 'bytes=0-,0-', 'lines=1-2']) expect((await range(bad)).status, bad).to.equal(416);
  });

  it('never come from outside their folder', async () => {
    for (const path of [
      '/out/secret.txt',
      '/error/../../public-not/secret.txt',
      '/%2e%2e/public-not/secret.txt',
      '/..%2fpublic-not/secret.txt',
      '/..%5cpublic-not/secret.txt',
      '/%252e%252e/public-not/secret.txt',
      '/..;/public-not/secret.txt',
      `/${folder}/public-not/secret.txt`,
      `/file:${folder}/public-not/secret.txt`,
      '/digits.txt%00',
      `/${'a'.repeat(5000)}`,
    ]) {
      expect((await send(`GET ${path}`)).status, path).to.be.oneOf([400, 404]);
    }
  });

  it('may hold the page of an error', async () => {
    expect(await send('GET /nothing', { headers: { accept: 'text/html' } })).to.include({ status: 404, text: 'Lost' });
  });

  it('cannot be the whole class path', async () => {
    expect((await failureOf(() => startMvc([], '--spring.web.resources.static-locations=classpath:/'))).message).to.include(
      'whole class path',
    );
  });
});

@RestController
class Failing {
  @GetMapping('/fail')
  fail(@RequestParam('text') text: string) {
    throw new RangeError(text);
  }
}

describe('BasicErrorController', () => {
  const send = useMvc([Failing], () => [
    '--spring.mvc.servlet.path=/web',
    '--server.error.path=/oops',
    '--spring.web.error.include-message=on-param',
  ]);

  it('shows neither the message nor the stack unless told to', async () => {
    const { status, text } = await send('GET /web/fail?text=secret&trace=true');
    expect(status).to.equal(500);
    expect(JSON.parse(text)).to.have.all.keys('timestamp', 'status', 'error', 'path');
  });

  it('writes the message into its page as text', async () => {
    const { text } = await send('GET /web/fail?text=%3Cscript%3E&message', { headers: { accept: 'text/html' } });
    expect(text).to.include('<h1>Internal Server Error</h1>').and.include('&lt;script&gt;').and.not.include('<script>');
  });
});
