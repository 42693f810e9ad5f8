import { execFileSync } from 'node:child_process';
import { X509Certificate, createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { get } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { NimbusJwtDecoder } from 'vernal';
import { failureOf } from '../support/failureOf.js';
import { requireProgram } from '../support/programs.js';
import { TwoUsers, WhoAmI, applications, basic, chainOf } from '../support/securedApplication.js';
import { CONNECTORS } from '../support/serve.js';
import { SECRET, bearer, signed } from '../support/signedTokens.js';

describe('TLS from server.ssl', () => {
  const start = applications();
  let folder: string;
  const read = (file: string) => readFileSync(join(folder, file));

  before(function () {
    const openssl = requireProgram(this, 'openssl', 'openssl');
    folder = mkdtempSync(join(tmpdir(), 'vernal-tls-'));
    const issue = (file: string, name: string, options: string) => {
      const line = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=${name} -keyout ${file}.key -out ${file}.pem`;
      execFileSync(openssl, `${line} ${options}`.split(' '), { cwd: folder, stdio: 'ignore' });
    };
    const byAuthority = '-CA authority.pem -CAkey authority.key';
    issue('authority', 'authority', '-nodes');
    issue('server', 'server', `${byAuthority} -passout pass:key-secret -addext subjectAltName=IP:127.0.0.1`);
    for (const name of ['alice', 'root', 'stranger']) issue(name, name, `${byAuthority} -nodes`);
    issue('self-signed', 'alice', '-nodes');
  });
  after(() => folder && rmSync(folder, { recursive: true }));

  async function serve(configure, settings: Record<string, string>, connector = 'auto') {
    const ssl = {
      certificate: join(folder, 'server.pem'),
      'certificate-private-key': join(folder, 'server.key'),
      'key-password': 'key-secret',
      'trust-certificate': join(folder, 'authority.pem'),
      ...settings,
    };
    const args = [
      `--vernal.connector=${connector}`,
      ...Object.entries(ssl).map(([key, value]) => `--server.ssl.${key}=${value}`),
    ];
    const chain = chainOf((http) => configure(http.authorizeHttpRequests((requests) => requests.anyRequest().authenticated())));
    const { context } = await start([WhoAmI, TwoUsers, chain], { args });
    const target = { host: '127.0.0.1', port: context.getServletContainer().getPort(), path: '/me', agent: false };
    return async (certificate: string | null, headers = {}) => {
      const identity = certificate && { cert: read(`${certificate}.pem`), key: read(`${certificate}.key`) };
      const response = await new Promise<IncomingMessage>((resolve, reject) =>
        get({ ...target, ...identity, ca: read('authority.pem'), headers }, resolve).on('error', reject),
      );
      const text = String(Buffer.concat(await response.toArray()));
      return { headers: response.headers, outcome: response.statusCode === 200 ? text : response.statusCode };
    };
  }
  const x509 = (http) => http.x509(() => {});

  for (const connector of CONNECTORS) {
    it(`makes requests secure, the session cookie Secure, and sends HSTS (on ${connector})`, async () => {
      const configure = (http) =>
        http
          .formLogin(() => {})
          .httpBasic(() => {})
          .redirectToHttps(() => {});
      const send = await serve(configure, {}, connector);
      const { headers } = await send(null, { accept: 'text/html' });
      expect(headers['set-cookie']![0]).to.match(/^JSESSIONID=.*; Secure/);
      expect(headers['strict-transport-security']).to.equal('max-age=31536000 ; includeSubDomains');
      expect((await send(null, basic('alice'))).outcome).to.equal('/me as alice');
    });

    it(`stops start-up for a wrong key password or another certificate's key (on ${connector})`, async () => {
      for (const wrong of [{ 'key-password': 'not-this-one' }, { 'certificate-private-key': join(folder, 'alice.key') }]) {
        const { message } = await failureOf(serve(x509, wrong, connector));
        expect(message).to.include('server.pem').and.not.include('not-this-one');
      }
    });
  }

  it('logs in by a client certificate, but not by one of another authority or of an unknown user', async () => {
    const send = await serve(x509, { 'client-auth': 'want' });
    const answers = await Promise.all(['alice', 'root', 'self-signed', 'stranger', null].map((name) => send(name)));
    expect(answers.map(({ outcome }) => outcome)).to.eql(['/me as alice', '/me as root', 403, 403, 403]);
  });

  it('ends the connection of a client with no trusted certificate when one is needed', async () => {
    const send = await serve(x509, { 'client-auth': 'need' }, 'node');
    for (const name of [null, 'self-signed']) expect((await failureOf(send(name))).code).to.match(/^(ERR_SSL|ECONNRESET|EPIPE)/);
    expect((await send('alice')).outcome).to.equal('/me as alice');
  });

  it('takes a certificate-bound token only over a handshake with that certificate', async () => {
    const decoder = NimbusJwtDecoder.withSecretKey(SECRET).build();
    const configure = (http) => http.oauth2ResourceServer((server) => server.jwt((jwt) => jwt.decoder(decoder)));
    const send = await serve(configure, { 'client-auth': 'want' }, 'node');
    const thumbprint = createHash('sha256')
      .update(new X509Certificate(read('alice.pem')).raw)
      .digest('base64url');
    const token = bearer(await signed({ sub: 'holder', cnf: { 'x5t#S256': thumbprint } }));
    const answers = await Promise.all(['alice', 'root', null].map((name) => send(name, token)));
    expect(answers.map(({ outcome }) => outcome)).to.eql(['/me as holder', 401, 401]);
  });

  it('stops start-up when client certificates are asked of uWebSockets.js, and names the remedy', async () => {
    const { message } = await failureOf(serve(x509, { 'client-auth': 'want' }, 'uws'));
    expect(message).to.include('client certificates').and.include('vernal.connector=node');
  });
});
