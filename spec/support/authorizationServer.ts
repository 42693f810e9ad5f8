import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { generateKeyPairSync } from 'node:crypto';

const newKey = (kid: string) => ({
  ...generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' }),
  kid,
  use: 'sig',
  alg: 'RS256',
});

/** The client that `token()` uses, and that may introspect. Its secret needs form-encoding. */
export const SERVICE_CLIENT = { id: 'service', secret: 'p@ss word+:%' };

/**
 * oidc-provider on loopback. `configuration` is merged over ours: add `clients` for an interactive login, whose pages accept any name
 * and password. Call `stop()` when done.
 */
export async function authorizationServer(
  configuration: Record<string, unknown> & { clients?: object[]; features?: object } = {},
) {
  const { default: Provider } = await import('oidc-provider');
  const requests: string[] = [];
  const keys = [newKey('key-1')];
  let handle;
  let down = false;
  const server = createServer((request, response) => {
    requests.push(`${request.method} ${request.url}`);
    if (down) request.socket.destroy();
    else void handle(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  function configure(changes: typeof configuration = {}) {
    configuration = { ...configuration, ...changes };
    const service = {
      client_id: SERVICE_CLIENT.id,
      client_secret: SERVICE_CLIENT.secret,
      grant_types: ['client_credentials'],
      response_types: [],
      redirect_uris: [],
    };
    handle = new Provider(issuer, {
      cookies: { keys: ['a key for the cookies of specs'] },
      scopes: ['openid', 'offline_access', 'read', 'write'],
      ttl: { ClientCredentials: 600 },
      ...configuration,
      jwks: { keys },
      clients: [service, ...(configuration.clients ?? [])],
      features: {
        clientCredentials: { enabled: true },
        introspection: { enabled: true, allowedPolicy: () => true },
        revocation: { enabled: true, allowedPolicy: () => true },
        resourceIndicators: {
          enabled: true,
          getResourceServerInfo: (_context, resource: string) => ({
            scope: 'read write',
            audience: 'orders',
            accessTokenFormat: resource.slice('urn:'.length),
          }),
        },
        ...configuration.features,
      },
    }).callback();
  }
  configure();

  async function post(path: string, form: Record<string, string>, headers = {}) {
    const authorization = `Basic ${btoa(`${SERVICE_CLIENT.id}:${encodeURIComponent(SERVICE_CLIENT.secret)}`)}`;
    const response = await fetch(issuer + path, {
      method: 'POST',
      headers: { authorization, ...headers },
      body: new URLSearchParams(form),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${text}`);
    return text;
  }

  return {
    issuer,
    /** Every request so far, as `GET /jwks`. */
    requests,
    /** Starts afresh with these settings, such as clients whose redirect URI was not known before. */
    configure,
    /** A token for the audience `orders`. A JWT has the type `at+jwt`. */
    async token(format: 'jwt' | 'opaque', scope = 'read', headers = {}): Promise<string> {
      return JSON.parse(await post('/token', { grant_type: 'client_credentials', scope, resource: `urn:${format}` }, headers))
        .access_token;
    },
    /** The private JWK in use, for tokens of your own making. */
    signingKey: () => keys[0],
    revoke: (token: string) => post('/token/revocation', { token }),
    /** Signs with a new key from now on, and still publishes the old ones. */
    rotateKey() {
      keys.unshift(newKey(`key-${keys.length + 1}`));
      configure();
    },
    /** While down, it drops every connection that brings a request. */
    setDown(value: boolean) {
      down = value;
    },
    async stop() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
