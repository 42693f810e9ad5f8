// A SAML identity provider on loopback, built on samlify, so that our side is checked against another library.
import { X509Certificate, generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import samlify from 'samlify';

const POST = 'urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST';
const REDIRECT = 'urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect';
export const ISSUER = 'https://idp.example/saml';

function der(tag: number, ...parts: (Buffer | string)[]) {
  const body = Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'hex') : part)));
  const length =
    body.length < 128 ? [body.length] : body.length < 256 ? [0x81, body.length] : [0x82, body.length >> 8, body.length & 255];
  return Buffer.concat([Buffer.from([tag, ...length]), body]);
}

const made = new Map<string, ReturnType<typeof selfSigned>>();

function selfSigned(name: string) {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const sha256WithRsa = '300d06092a864886f70d01010b0500';
  const subject = der(0x30, der(0x31, der(0x30, '0603550403', der(0x0c, Buffer.from(name)))));
  const validity = der(0x30, der(0x17, Buffer.from('200101000000Z')), der(0x17, Buffer.from('491231000000Z')));
  const body = der(0x30, '020101', sha256WithRsa, subject, validity, subject, publicKey.export({ type: 'spki', format: 'der' }));
  const certificate = new X509Certificate(der(0x30, body, sha256WithRsa, der(0x03, '00', sign('sha256', body, privateKey))));
  return {
    privateKey,
    certificate,
    keyPem: privateKey.export({ type: 'pkcs8', format: 'pem' }) as string,
    pem: certificate.toString(),
  };
}

/** A key and its self-signed certificate, made once for each name. */
export function keysOf(name: string) {
  if (!made.has(name)) made.set(name, selfSigned(name));
  return made.get(name)!;
}

export const inMinutes = (minutes: number) => new Date(Date.now() + minutes * 60_000).toISOString();

const STATEMENTS =
  '<saml:AuthnStatement AuthnInstant="{IssueInstant}" SessionIndex="s-1"/><saml:AttributeStatement>' +
  '<saml:Attribute Name="groups"><saml:AttributeValue>staff</saml:AttributeValue><saml:AttributeValue>r&amp;d</saml:AttributeValue></saml:Attribute>' +
  '<saml:Attribute Name="level"><saml:AttributeValue xsi:type="xs:integer">3</saml:AttributeValue></saml:Attribute>' +
  '<saml:Attribute Name="active"><saml:AttributeValue xsi:type="xs:boolean">false</saml:AttributeValue></saml:Attribute>' +
  '</saml:AttributeStatement>';

export interface Answering {
  /** Values for samlify's template. */
  values?: Record<string, string>;
  /** Changes the XML before it is signed. */
  edit?: (xml: string) => string;
  signs?: 'assertion' | 'response' | 'both';
  signer?: string;
  encryptsFor?: string;
  /** CBC by default. */
  gcm?: boolean;
}

/** The XML of a response for the service provider. */
export async function samlResponse(sp: { entityId: string; acs: string }, requestId: string | null, how: Answering = {}) {
  const { signs = 'both', signer = 'idp', encryptsFor, edit = (xml) => xml } = how;
  const provider = samlify.ServiceProvider({
    entityID: sp.entityId,
    assertionConsumerService: [{ Binding: POST, Location: sp.acs }],
    wantAssertionsSigned: signs !== 'response',
    wantMessageSigned: signs !== 'assertion',
    ...(encryptsFor && { encryptCert: keysOf(encryptsFor).pem }),
  });
  const values = {
    ID: `_${randomUUID()}`,
    AssertionID: `_${randomUUID()}`,
    IssueInstant: inMinutes(0),
    Destination: sp.acs,
    SubjectRecipient: sp.acs,
    Audience: sp.entityId,
    Issuer: ISSUER,
    InResponseTo: requestId ?? '',
    StatusCode: 'urn:oasis:names:tc:SAML:2.0:status:Success',
    NameIDFormat: 'urn:oasis:names:tc:SAML:1.1:nameid-format:emailAddress',
    NameID: 'alice@example.com',
    ConditionsNotBefore: inMinutes(0),
    ConditionsNotOnOrAfter: inMinutes(5),
    SubjectConfirmationDataNotOnOrAfter: inMinutes(5),
    ...how.values,
  };
  const customTagReplacement = (template: string) => {
    const xml = template
      .replace('{AuthnStatement}{AttributeStatement}', STATEMENTS)
      .replace(/\{(\w+)\}/g, (_, name) => values[name]);
    return { id: values.ID, context: edit(xml.replaceAll(' InResponseTo=""', '')) };
  };
  const idp = entityOf('http://127.0.0.1/sso', signer, {
    isAssertionEncrypted: Boolean(encryptsFor),
    dataEncryptionAlgorithm: how.gcm
      ? 'http://www.w3.org/2009/xmlenc11#aes128-gcm'
      : 'http://www.w3.org/2001/04/xmlenc#aes256-cbc',
  });
  const { context } = await idp.createLoginResponse(
    provider,
    { extract: {} },
    'post',
    {},
    { customTagReplacement, encryptThenSign: Boolean(encryptsFor) },
  );
  return Buffer.from(context, 'base64').toString();
}

function entityOf(location: string, signer = 'idp', settings = {}) {
  return samlify.IdentityProvider({
    entityID: ISSUER,
    privateKey: keysOf(signer).keyPem,
    signingCert: keysOf(signer).pem,
    wantAuthnRequestsSigned: true,
    singleSignOnService: [REDIRECT, POST].map((Binding) => ({ Binding, Location: location })),
    singleLogoutService: [{ Binding: REDIRECT, Location: location }],
    ...settings,
  });
}

/**
 * Serves `/metadata` and `/sso`. It checks a request's signature by the metadata given to `trust`,
 * and answers with a form that logs alice in.
 */
export async function identityProvider() {
  samlify.setSchemaValidator({ validate: () => Promise.resolve('not checked') });
  let serviceMetadata = '';
  const server = createServer((request, response) => {
    answer(request).then(
      (page) => response.setHeader('content-type', 'text/html').end(page),
      (failure) => response.writeHead(400).end(String(failure)),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const entity = entityOf(`${origin}/sso`);

  async function answer(request) {
    const url = new URL(request.url, origin);
    if (url.pathname === '/metadata') return entity.getMetadata();
    const sp = samlify.ServiceProvider({ metadata: serviceMetadata });
    const { extract } =
      request.method === 'POST'
        ? await entity.parseLoginRequest(sp, 'post', { body: Object.fromEntries(new URLSearchParams(await text(request))) })
        : await entity.parseLoginRequest(sp, 'redirect', {
            query: Object.fromEntries(url.searchParams),
            octetString: url.search.slice(1).split('&Signature=')[0],
          });
    const acs = sp.entityMeta.getAssertionConsumerService('post') as string;
    const xml = await samlResponse({ entityId: sp.entityMeta.getEntityID(), acs }, extract.request!.id as string);
    return `<form method="post" action="${acs}"><input name="SAMLResponse" value="${btoa(xml)}"><button>Log in</button></form>`;
  }

  return {
    origin,
    metadata: entity.getMetadata(),
    trust: (metadata: string) => void (serviceMetadata = metadata),
    stop: () => void server.close().closeAllConnections(),
  };
}
