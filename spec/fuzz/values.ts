// Parsers of single values: in properties, in headers, and in what a database or another server holds.
import { generateKeyPairSync } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import * as v from 'vernal';
import { MockHttpServletRequest, MockHttpServletResponse } from 'vernal/test';
import { canonicalPath } from '../../src/container/internal/paths.js';
import { Refusal } from '../../src/container/internal/Refusal.js';
import { convertValue } from '../../src/context/internal/conversion.js';
import { formatMessage } from '../../src/context/internal/formatMessage.js';
import { canonicalName, variableNames } from '../../src/context/internal/relaxedNames.js';
import { decodeFile } from '../../src/context/internal/textFiles.js';
import { parseCron } from '../../src/lang/internal/cron.js';
import { readRsaKey } from '../../src/security/converter/internal/readRsaKey.js';
import { parseBase64, parseHex } from '../../src/security/crypto/internal/bytes.js';
import { Expression } from '../../src/security/expression/internal/Expression.js';
import * as claims from '../../src/security/oauth2/core/internal/claimValues.js';
import { parseJsonObject } from '../../src/security/oauth2/core/internal/parseJsonObject.js';
import { publicKeyOfJwk } from '../../src/security/oauth2/jwt/internal/signatures.js';
import * as assertions from '../../src/security/saml2/provider/service/authentication/internal/assertionChecks.js';
import { checkResponse, parseMessage } from '../../src/security/saml2/provider/service/authentication/internal/responseChecks.js';
import { readMetadata } from '../../src/security/saml2/provider/service/registration/internal/metadataReading.js';
import { responseXmlOf } from '../../src/security/saml2/provider/service/web/internal/responseXmlOf.js';
import { maskToken, unmaskToken } from '../../src/security/web/csrf/internal/tokenValues.js';
import { FetchMetadataCheck } from '../../src/security/web/csrf/internal/FetchMetadataCheck.js';
import { describeUrl } from '../../src/security/web/internal/describeRequest.js';
import { untrustedForwarding } from '../../src/security/diagnostics/internal/untrustedForwarding.js';
import { wholeMatch } from '../../src/security/web/util/matcher/internal/wholeMatch.js';
import { RemoteIpFilter } from '../../src/boot/web/server/internal/RemoteIpFilter.js';
import { readJson } from '../../src/web/bind/internal/readJson.js';
import { Mismatch, scalarConverter } from '../../src/web/bind/internal/textConverters.js';
import { SP, registration } from '../security/saml2/site.js';
import { keysOf, samlResponse } from '../support/identityProvider.js';
import * as samples from './samples.js';
import { ILLEGAL, SHORT, target, type Target } from './Target.js';

function requestWith(change: (request: MockHttpServletRequest) => unknown): MockHttpServletRequest {
  const request = new MockHttpServletRequest('GET', '/');
  change(request);
  return request;
}
const withHeaders = (text: string, ...names: string[]) =>
  requestWith((request) => names.forEach((name) => request.addHeader(name, text)));
const withCookie = (name: string, value: string) => requestWith((request) => request.setCookies(new v.Cookie(name, value)));
const response = () => new MockHttpServletResponse();

const PROPERTY_VALUES = new Map<v.Class, string[]>([
  [Number, ['-1.5e3', '0x1F']],
  [v.Integer, ['-12', '0x1F']],
  [v.Duration, ['500ms', '-P1DT2H3M4.5S']],
  [v.DataSize, ['10MB']],
  [Date, ['2030-01-31T12:00:00.5+01:00']],
  [Intl.Locale, ['en_GB']],
]);
const PARAMETER_TYPES = ['int', 'long', Number, BigInt, Boolean, Date] as const;

/** Reads a stored hash, and derives only the cheap kinds. */
async function hashTargets(): Promise<Target[]> {
  const costly = {
    bcrypt: new v.BCryptPasswordEncoder(4),
    scrypt: new v.SCryptPasswordEncoder(2, 1, 1, 8, 8),
    argon2: new v.Argon2PasswordEncoder(8, 8, 1, 8, 1),
  };
  const cheap = {
    ldap: new v.LdapShaPasswordEncoder(),
    MD5: new v.MessageDigestPasswordEncoder('MD5'),
    pbkdf2: new v.Pbkdf2PasswordEncoder('', 8, 1, 256),
  };
  const byId = new v.DelegatingPasswordEncoder('ldap', cheap);
  const targets: Target[] = [];
  for (const [name, encoder] of Object.entries(costly))
    targets.push(target(`${name} hash`, [(await encoder.encode('pw'))!], (text) => encoder.upgradeEncoding(text), ILLEGAL));
  const stored = await Promise.all(Object.entries(cheap).map(async ([id, encoder]) => `{${id}}${await encoder.encode('pw')}`));
  return [...targets, target('stored password', stored, (text) => byId.matches('pw', text), ILLEGAL)];
}

const tokens = new v.KeyBasedPersistenceTokenService();
tokens.setServerSecret('secret');
tokens.setServerInteger(7);

const party = registration().build();
const SAML_FAULTS = [v.Saml2Exception, v.Saml2AuthenticationException];
/** All that we read of a response. The signature is node-saml's to check. */
function readSaml(xml: string): void {
  const [message, token] = [parseMessage(xml, 2000), new v.Saml2AuthenticationToken(party, xml)];
  checkResponse(message, token);
  for (const assertion of message.all('saml:Assertion')) {
    assertions.checkAssertion(assertion, token, 3_600_000);
    assertions.readAssertion(assertion, xml);
  }
}
const SAML_RESPONSE = (await samlResponse(SP, null)).replace(/<ds:Signature.*?<\/ds:Signature>/gs, '');
const METADATA = `<EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="a">
<IDPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol"><KeyDescriptor use="signing">
<KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><X509Data><X509Certificate>${keysOf('idp').certificate.raw.toString('base64')}</X509Certificate></X509Data></KeyInfo></KeyDescriptor>
<SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST" Location="https://a.test/sso"/></IDPSSODescriptor></EntityDescriptor>`;
const PEM = keysOf('idp').certificate.publicKey.export({ type: 'spki', format: 'pem' }) as string;
const JWK = JSON.stringify(generateKeyPairSync('ec', { namedCurve: 'P-256' }).publicKey.export({ format: 'jwk' }));

function readClaims(text: string): void {
  const readers = [claims.claimToText, claims.claimToTexts, claims.claimToInstant, claims.claimToUrl, claims.claimToMap];
  for (const value of Object.values(parseJsonObject(text) ?? {})) {
    for (const read of readers) {
      try {
        read(value);
      } catch (failure) {
        if (!(failure instanceof v.IllegalArgumentException)) throw failure;
      }
    }
  }
}

const remoteIp = new RemoteIpFilter(new v.StandardEnvironment());
const NOWHERE = { doFilter: () => undefined };
const origins = new v.CorsConfiguration().setAllowedOriginPatterns(['https://*.a*.test:[80,81]', '*://b.test:[*]']);
const fetchMetadata = new FetchMetadataCheck(['https://a.test']);
const root = { a: 'text', b: [1, 2], c: new Map([['d', { e: 1 }]]) };
const JSON_TEXT = { json: true };

// prettier-ignore
export const VALUES: Target[] = [
  ...Array.from(PROPERTY_VALUES, ([type, texts]) =>
    target(`property as ${type.name}`, texts, (text) => convertValue(text, type), [v.ConversionFailedException])),
  ...PARAMETER_TYPES.map((type) =>
    target(`parameter as ${typeof type === 'string' ? type : type.name}`, ['-12', '#1F', '1.5e3', 'on', '2030-01-31T12:00:00.5Z'], scalarConverter(type)!, [Mismatch])),
  target('JSON body', [samples.CLAIMS, '"YWJj"'], (text) => readJson(text, text[0] === '"' ? Buffer : Map, 500), [v.HttpMessageNotReadableException], JSON_TEXT),
  target('property name', ['a.b-c[0].dE[f.g]'], (text) => [canonicalName(text), variableNames(text)]),
  target('argument', ['--a.b=c', '--'], (text) => new v.DefaultApplicationArguments(text, text), ILLEGAL),
  target('text file', ['\xef\xbb\xbfa\r\nb', '\xff\xfea\0', 'caf\xe9'], (text) => decodeFile(Buffer.from(text, 'latin1'), 'a', { fallback: 'ISO-8859-1' }), [v.IOException]),
  target('message pattern', ["It''s {0} '{1}' {2,number}"], (text) => formatMessage(text, ['a', 1], new Intl.Locale('en')), [], SHORT),
  target('cron', ['0 */5 1-3,7 ? * MON-FRI', '@hourly', '-'], (text) => parseCron(text)?.(new Date()), ILLEGAL, SHORT),
  target('Java regular expression', ['(?i)\\A/a\\Q.b\\E[\\p{Alpha}-]+\\z'], (text) => wholeMatch(text, false), ILLEGAL, SHORT),
  target('role hierarchy', ['A > B > C\nB > D'], (text) => v.RoleHierarchyImpl.fromHierarchy(text), [...ILLEGAL, v.CycleInRoleHierarchyException], SHORT),
  target('user line', ['{noop}pw,ROLE_A,b,disabled'], (text) => new v.InMemoryUserDetailsManager(new Map([['a', text]])), ILLEGAL, SHORT),
  target('evaluated expression', ["a.length() > b[0] ? c['d']?.e + 1 : a matches 't.*'", "{1, 2}.contains(b.size() % 2) or a.substring(1).isEmpty()"],
    (text) => new Expression(text).getValue({ root }), ILLEGAL, SHORT),
  target('PEM key', [PEM], (text) => readRsaKey(Buffer.from(text), 'public', 'a'), ILLEGAL, SHORT),
  target('base64 and hex', ['YWJjZA==', '0aFF'], (text) => [parseBase64(text), parseHex(text)]),
  ...(await hashTargets()),
  target('signed key', [atob(tokens.allocateToken('a:b').getKey())], (text) => tokens.verifyToken(samples.base64(text)), ILLEGAL),
  target('masked CSRF token', [maskToken('token')], (text) => unmaskToken(text, 'token')),
  target('saved request cookie', samples.URLS,
    async (text) => (await new v.CookieRequestCache().getRequest(withCookie('REDIRECT_URI', samples.base64(text)), response()))?.getRedirectUrl()),
  target('session cookie', ['YWJjZA=='], (text) => new v.DefaultCookieSerializer().readCookieValues(withCookie('SESSION', text))),
  target('origin, against patterns', ['https://x.ab.test:81'], (text) => origins.checkOrigin(text)),
  target('origin pattern', ['https://*.a.test:[80,81], *'], (text) => new v.CorsConfiguration().addAllowedOriginPattern(text), [], SHORT),
  target('Fetch Metadata', samples.URLS, (text) => fetchMetadata.judge(withHeaders(text, 'Origin', 'Host'))),
  target('headers of a trusted proxy', [...samples.HOSTS, 'https'],
    (text) => remoteIp.doFilter(withHeaders(text, ...['For', 'Proto', 'Host', 'Port'].map((name) => `X-Forwarded-${name}`)), response(), NOWHERE)),
  target('headers of an untrusted proxy', samples.FORWARDED, (text) => untrustedForwarding(withHeaders(text, 'Forwarded', 'X-Forwarded-Host'))),
  target('URL in a log', samples.URLS, describeUrl),
  target('escapes', ['a%C3%A9+%20'], (text) => v.UriUtils.decode(text), ILLEGAL),
  target('URI template', samples.URLS, (text) => v.UriComponentsBuilder.fromUriString(text).buildAndExpand('a', 'b').encode().toUriString(), ILLEGAL),
  target('redirect by form', samples.URLS, (text) => new v.FormPostRedirectStrategy().sendRedirect(withHeaders(''), response(), text)),
  target('dispatch path', samples.PATHS, canonicalPath, [Refusal]),
  ...[new v.StrictHttpFirewall(), new v.DefaultHttpFirewall()].map((firewall) =>
    target(firewall.constructor.name, samples.PATHS,
      (text) => firewall.getFirewalledRequest(requestWith((request) => [request.setRequestURI(text), request.setServletPath(text)])), [v.RequestRejectedException])),
  target('claims', [samples.CLAIMS], readClaims, [], JSON_TEXT),
  target('JWK', [JWK], (text) => publicKeyOfJwk(parseJsonObject(text)), [], JSON_TEXT),
  target('SAMLResponse', [deflateRawSync(samples.SAML).toString('base64')], (text) => responseXmlOf(requestWith((request) => request.setParameter('SAMLResponse', text))), SAML_FAULTS),
  target('SAML response', [SAML_RESPONSE], readSaml, SAML_FAULTS),
  target('SAML metadata', [METADATA], readMetadata, SAML_FAULTS),
];
