import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingHttpHeaders, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { SignJWT } from 'jose';

const rsa = () => generateKeyPairSync('rsa', { modulusLength: 2048 });
let keys: { own: ReturnType<typeof rsa>; other: ReturnType<typeof rsa> } | undefined;

/** What the provider does differently. A claim or field given as undefined is left out. */
export interface Script {
  claims?: object;
  otherKey?: boolean;
  token?: object;
  tokenStatus?: number;
  user?: object;
  userStatus?: number;
  /** A path that is never answered. */
  silent?: string;
  delay?: number;
}

/** An OpenID provider on loopback whose answers a spec chooses, wrong ones included. */
export async function scriptedProvider() {
  const { own, other } = (keys ??= { own: rsa(), other: rsa() });
  const now = () => Math.floor(Date.now() / 1000);
  const server = createServer(async (request, response) => {
    const path = request.url!.split('?')[0]!;
    const form = new URLSearchParams(Buffer.concat(await request.toArray()).toString());
    if (path === '/token' || path === '/user')
      provider.calls.push({ path, method: request.method!, headers: request.headers, form });
    if (path === provider.script.silent) return;
    await new Promise((resolve) => setTimeout(resolve, provider.script.delay ?? 0));
    const [status, body] = await answer(path, form);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  async function answer(path: string, form: URLSearchParams): Promise<[number, object]> {
    const { script } = provider;
    if (path === '/keys') return [200, { keys: [{ ...own.publicKey.export({ format: 'jwk' }), kid: 'k' }] }];
    if (path === '/user') return [script.userStatus ?? 200, { sub: 'alice', id: 7, email: 'alice@example.com', ...script.user }];
    if (path === '/token') {
      const grant = form.get('grant_type');
      const id_token =
        grant === 'client_credentials' ? undefined : await provider.sign({ nonce: provider.nonce, ...script.claims });
      const tokens = { access_token: `secret-access-${grant}`, token_type: 'Bearer', expires_in: 3600, id_token };
      return [script.tokenStatus ?? 200, { ...(script.tokenStatus ? {} : tokens), ...script.token }];
    }
    if (path !== '/.well-known/openid-configuration') return [404, {}];
    const paths = {
      authorization_endpoint: 'auth',
      token_endpoint: 'token',
      userinfo_endpoint: 'user',
      jwks_uri: 'keys',
      end_session_endpoint: 'end',
    };
    const endpoints = Object.fromEntries(Object.entries(paths).map(([name, each]) => [name, `${issuer}/${each}`]));
    return [200, { issuer, ...endpoints, subject_types_supported: ['public'], response_types_supported: ['code'] }];
  }

  const provider = {
    issuer,
    script: {} as Script,
    nonce: undefined as string | undefined,
    calls: [] as { path: string; method: string; headers: IncomingHttpHeaders; form: URLSearchParams }[],
    sign: (claims: object, typ?: string) =>
      new SignJWT({ iss: issuer, sub: 'alice', aud: 'my-app', sid: 's1', iat: now(), exp: now() + 600, ...claims })
        .setProtectedHeader({ alg: 'RS256', kid: 'k', typ })
        .sign((provider.script.otherKey ? other : own).privateKey),
    stop() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
  return provider;
}

export type ScriptedProvider = Awaited<ReturnType<typeof scriptedProvider>>;
