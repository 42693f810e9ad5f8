import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { HtmlUtils } from 'vernal';
import Provider from 'oidc-provider';

const ACCOUNTS = new Map([
  ['alice', { name: 'Alice', groups: ['staff'] }],
  ['bob', { name: 'Bob', groups: [] }],
]);

const page = (title: string, body: string): string =>
  `<!doctype html><html lang="en"><title>${title}</title><h1>${title}</h1>${body}`;

export interface LocalProvider {
  readonly issuer: string;
  readonly clientSecret: string;
  /** Registers the application, once its address is known. */
  admit(origin: string): void;
  stop(): void;
}

/** Stands in for Keycloak, Okta or Google. It asks for no password, so it listens on loopback only. */
export async function startProvider(): Promise<LocalProvider> {
  const server = createServer((request, response) => {
    if (!request.url?.startsWith('/interaction/')) return void provider.callback()(request, response);
    chooseAccount(provider, request, response).catch(() => response.writeHead(400).end('This login has expired. Start again.'));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const clientSecret = randomBytes(32).toString('base64url');
  const key = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });

  const create = (clients: object[]): Provider =>
    new Provider(issuer, {
      clients,
      jwks: { keys: [key] },
      cookies: { keys: [randomBytes(32).toString('base64url')] },
      claims: { openid: ['sub'], profile: ['name', 'groups'] },
      findAccount: (_context: unknown, sub: string) => ({ accountId: sub, claims: () => ({ sub, ...ACCOUNTS.get(sub) }) }),
      issueRefreshToken: () => true,
      ttl: { AccessToken: 90, IdToken: 3600, RefreshToken: 3600, Grant: 3600, Interaction: 600, Session: 3600 },
      renderError(context: { body: string }, { error }: { error: string }) {
        context.body = page('The provider refused', `<p>${HtmlUtils.htmlEscape(error)}</p>`);
      },
      features: {
        devInteractions: { enabled: false },
        rpInitiatedLogout: {
          logoutSource(context: { body: string }, form: string) {
            context.body = page(
              'Local provider',
              `${form}<button form="op.logoutForm" name="logout" value="yes">Log out here too</button>`,
            );
          },
        },
      },
    });
  let provider = create([]);

  return {
    issuer,
    clientSecret,
    admit(origin) {
      const client = {
        client_id: 'sso-example',
        client_secret: clientSecret,
        grant_types: ['authorization_code', 'refresh_token'],
      };
      provider = create([
        { ...client, redirect_uris: [`${origin}/login/oauth2/code/local`], post_logout_redirect_uris: [`${origin}/`] },
      ]);
    },
    stop: () => server.close().closeAllConnections(),
  };
}

async function chooseAccount(provider: Provider, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { params } = await provider.interactionDetails(request, response);
  const accountId = new URLSearchParams(await text(request)).get('account') ?? '';
  if (!ACCOUNTS.has(accountId)) {
    const buttons = Array.from(ACCOUNTS, ([id, { name }]) => `<button name="account" value="${id}">I am ${name}</button>`);
    response
      .setHeader('content-type', 'text/html')
      .end(page('Local provider', `<form method="post">${buttons.join(' ')}</form>`));
    return;
  }
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  await provider.interactionFinished(request, response, { login: { accountId }, consent: { grantId: await grant.save() } });
}
