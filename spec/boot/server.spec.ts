import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { expect } from 'chai';
import * as v from 'vernal';
import { bareApplication, useBoot } from '../support/bootApplication.js';
import { captureLogs } from '../support/captureLogs.js';
import { failureOf } from '../support/failureOf.js';
import { requireProgram } from '../support/programs.js';
import { CONNECTORS, servletOf } from '../support/serve.js';

function serving(handler) {
  class Pages {
    @v.Bean
    page(): v.Servlet {
      return servletOf(async (request, response) => response.getWriter().print(await handler(request, response)));
    }
  }
  return bareApplication(Pages);
}

describe('The server properties', () => {
  const { boot, folderOf } = useBoot();

  it('shape the session and its cookie', async () => {
    const cookie = ['name=SID', 'same-site=strict', 'secure=true', 'http-only=false', 'max-age=60', 'path=/x'];
    const args = ['--server.servlet.session.timeout=600', ...cookie.map((each) => `--server.servlet.session.cookie.${each}`)];
    const { send } = await boot(
      serving((request) => request.getSession().getMaxInactiveInterval()),
      ...args,
    );
    const { text, headers } = await send('GET /');
    expect(text).to.equal('600');
    expect(headers['set-cookie'][0]).to.match(/^SID=/).and.not.include('HttpOnly');
    expect(headers['set-cookie'][0].split('; ')).to.include.members(['Max-Age=60', 'Path=/x', 'Secure', 'SameSite=Strict']);
  });

  it('set context parameters, keeping their case', async () => {
    const { context } = await boot(bareApplication(), '--server.servlet.context-parameters.shopName=Corner');
    expect(context.getServletContext().getInitParameter('shopName')).to.equal('Corner');
  });

  it('limit headers, parameters, forms and uploads', async () => {
    const args = [
      '--server.tomcat.max-parameter-count=2',
      '--server.tomcat.max-http-form-post-size=1KB',
      '--spring.servlet.multipart.max-file-size=4B',
    ];
    const { send } = await boot(
      serving((request) => request.getParameterNames().length),
      ...args,
    );
    const upload = (content) =>
      send('POST /', {
        headers: { 'content-type': 'multipart/form-data; boundary=b' },
        body: `--b\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\n${content}\r\n--b--\r\n`,
      });
    const answers = [
      await send('GET /?a&b'),
      await send('GET /?a&b&c'),
      await send('POST /', { body: `a=${'x'.repeat(1024)}` }),
      await upload('1234'),
      await upload('12345'),
      await send('GET /', { headers: { big: 'x'.repeat(15_000) } }),
    ];
    expect(answers.map(({ status }) => status)).to.eql([200, 400, 413, 200, 413, 200]);
    expect((await send('GET /', { headers: { big: 'x'.repeat(17_000) } })).status).to.be.oneOf([400, 431]);
  });

  for (const [args, expected] of [
    [[], 'UTF-8 ISO-8859-1'],
    [['--spring.servlet.encoding.enabled=false'], 'windows-1252 ISO-8859-1'],
    [['--server.servlet.encoding.force-request=false', '--spring.servlet.encoding.force=true'], 'windows-1252 UTF-8'],
  ]) {
    it(`choose the encodings for [${args}]`, async () => {
      const { send } = await boot(
        serving((request, response) => `${request.getCharacterEncoding()} ${response.getCharacterEncoding()}`),
        ...args,
      );
      expect((await send('POST /', { headers: { 'content-type': 'text/plain;charset=windows-1252' }, body: 'x' })).text).to.equal(
        expected,
      );
    });
  }

  for (const arg of ['--server.shutdown=immediate', '--spring.lifecycle.timeout-per-shutdown-phase=20ms']) {
    it(`cut off a request that never ends, for ${arg}`, async () => {
      let began;
      const beginning = new Promise((resolve) => (began = resolve));
      const { send, context } = await boot(
        serving(() => new Promise(began)),
        arg,
      );
      const outcome = send('GET /').then(
        ({ status }) => status,
        ({ code }) => code,
      );
      await beginning;
      await context.close();
      expect(await outcome).to.be.oneOf([503, 'ECONNRESET']);
    });
  }

  for (const connector of CONNECTORS) {
    it(`serve TLS from PEM files on ${connector}`, async function () {
      const openssl = requireProgram(this, 'openssl', 'openssl');
      const folder = folderOf({});
      const [key, certificate] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
      const request =
        'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=spec -addext subjectAltName=IP:127.0.0.1';
      execFileSync(openssl, [...request.split(' '), '-keyout', key, '-out', certificate], { stdio: 'ignore' });
      const args = [
        `--vernal.connector=${connector}`,
        `--server.ssl.certificate=${certificate}`,
        `--server.ssl.certificate-private-key=file:${key}`,
      ];
      const { port } = await boot(
        serving((request) => `${request.isSecure()} ${request.getSession().isNew()}`),
        ...args,
      );
      const response = await new Promise((resolve, reject) =>
        get({ host: '127.0.0.1', port, ca: readFileSync(certificate), agent: false }, resolve).on('error', reject),
      );
      expect(String(Buffer.concat(await response.toArray()))).to.equal('true true');
      expect(response.headers['set-cookie'][0]).to.include('Secure');
    });
  }

  describe('for forwarded headers', () => {
    const where = () =>
      serving(
        (request) =>
          `${request.getRequestURL()} ${request.isSecure()} ${request.getRemoteAddr()} ${request.getSession().isNew()}`,
      );
    const headers = {
      'x-forwarded-proto': 'https',
      'x-forwarded-host': 'shop.example',
      'x-forwarded-for': '192.0.2.1, 203.0.113.7, 10.0.0.2',
    };

    for (const args of [
      [],
      ['--server.forward-headers-strategy=native', '--server.tomcat.remoteip.internal-proxies=10.0.0.0/8'],
    ]) {
      it(`ignore them for [${args}]`, async () => {
        const { send, port } = await boot(where(), ...args);
        expect((await send('GET /a', { headers })).text).to.equal(`http://127.0.0.1:${port}/a false 127.0.0.1 true`);
      });
    }

    it('believe known proxies alone when native, and make the session cookie Secure', async () => {
      const { send } = await boot(where(), '--server.forward-headers-strategy=NATIVE');
      const answer = await send('GET /a', { headers });
      expect(answer.text).to.equal('https://shop.example/a true 203.0.113.7 true');
      expect(answer.headers['set-cookie'][0]).to.include('Secure');
    });

    it('believe the first value when framework, in the naming that is chosen', async () => {
      const usual = await boot(where(), '--server.forward-headers-strategy=framework');
      expect((await usual.send('GET /a', { headers })).text).to.equal('https://shop.example/a true 192.0.2.1 true');
      const standard = await boot(
        where(),
        '--server.request.header.forwarded.strategy=framework',
        '--server.request.header.forwarded.naming=RFC_7239',
      );
      expect((await standard.send('GET /a', { headers: { ...headers, forwarded: 'host=b.example' } })).text).to.equal(
        'http://b.example/a false 127.0.0.1 true',
      );
    });
  });

  for (const [arg, message] of [
    ['server.port=70000', 'at most 65535'],
    ['server.servlet.context-path=shop', 'must start with "/"'],
    ['vernal.connector=tomcat', 'Use one of: auto, uws, node'],
    ['server.ssl.key-store=a.p12', 'server.ssl.key-store is not supported. Use PEM'],
    ['server.ssl.enabled-protocols[0]=TLSv1.3', 'is not supported'],
    ['server.ssl.certficate=a.pem', 'TLS needs server.ssl.certificate'],
    ['server.ssl.certificate=absent.pem', 'not a readable file'],
    ['server.ssl.certificate=-----BEGIN secret', 'not hold its content'],
    ['server.servlet.session.tracking-modes=url', 'can only be "cookie"'],
    ['server.servlet.session.cookie.same-site=tight', 'Use one of: Strict'],
    ['server.tomcat.max-part-header-size=10', 'is not supported'],
    ['spring.servlet.encoding.charset=klingon', 'not a known character encoding'],
  ]) {
    it(`stop start-up for ${arg}`, async () => {
      expect((await failureOf(boot(bareApplication(), `--${arg}`))).message)
        .to.include(message)
        .and.not.include('secret');
    });
  }

  it('are passed over when TLS is switched off, and named in a warning when they only tune', async () => {
    const logs = await captureLogs(() =>
      boot(bareApplication(), '--server.ssl.enabled=false', '--server.ssl.key-store=a', '--server.http2.enabled=true'),
    );
    expect(logs[0]).to.include({ level: 'warn', message: 'These properties have no effect: server.http2.enabled' });
  });
});
