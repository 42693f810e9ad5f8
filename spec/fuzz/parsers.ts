// Parsers, called directly. Long inputs are several times what a header may hold, so that quadratic time stands out.
import { readFileSync } from 'node:fs';
import {
  BadCredentialsException,
  BeansException,
  ByteArrayResource,
  GenericApplicationContext,
  IllegalArgumentException,
  InvalidCookieException,
  InvalidParameterException,
  IOException,
  JwtException,
  MediaType,
  MessageSourceAccessor,
  PathPatternParser,
  Saml2Exception,
  ScriptStatementFailedException,
  SerializationException,
  ServletContainer,
  SessionSerializer,
  SpringSecurityMessageSource,
  UriComponentsBuilder,
  WebXmlReader,
  XmlBeanDefinitionReader,
} from 'vernal';
import { MockHttpServletRequest } from 'vernal/test';
import type { Exchange } from '../../src/container/connector/connector.js';
import { parseLocales, parseParameterised } from '../../src/container/internal/headerValues.js';
import { Parameters } from '../../src/container/internal/Parameters.js';
import { Refusal } from '../../src/container/internal/Refusal.js';
import { TargetReader } from '../../src/container/internal/TargetReader.js';
import { fillPlaceholders } from '../../src/context/internal/placeholders.js';
import { matchesProfileExpression } from '../../src/context/internal/profiles.js';
import { readProperties } from '../../src/context/internal/propertyFiles.js';
import { readYaml } from '../../src/context/internal/yamlFiles.js';
import { parseJdbcUrl } from '../../src/jdbc/internal/jdbcUrl.js';
import { splitScript } from '../../src/jdbc/internal/scripts.js';
import { numberPlaceholders } from '../../src/jdbc/internal/sqlText.js';
import { parseDefinitions } from '../../src/legacy/acegi/internal/parseDefinitions.js';
import { AntPattern } from '../../src/legacy/security/web/util/matcher/internal/AntPattern.js';
import { Expression } from '../../src/security/expression/internal/Expression.js';
import { claimsOfToken, splitToken } from '../../src/security/oauth2/jwt/internal/compactTokens.js';
import { parseXml as parseSaml } from '../../src/security/saml2/internal/XmlElement.js';
import { addressRange } from '../../src/security/util/matcher/internal/addressRanges.js';
import { asLocalTarget } from '../../src/security/web/authentication/internal/LocalTargets.js';
import { decodeFields } from '../../src/security/web/authentication/rememberme/internal/cookieFields.js';
import { DigestAnswer } from '../../src/security/web/authentication/www/internal/digests.js';
import { markedQuery } from '../../src/security/web/savedrequest/internal/queries.js';
import { parseCookieHeader, parseSetCookie } from '../../src/servlet/internal/cookies.js';
import { parseHttpDate } from '../../src/servlet/internal/httpDates.js';
import { readForwarding } from '../../src/web/filter/internal/readForwarding.js';
import { parseXml } from '../../src/xml/internal/parseXml.js';
import { DIGEST_KEY } from '../robustness/site.js';
import * as samples from './samples.js';
import { ILLEGAL, SHORT, target, type Target } from './Target.js';

const FILE_FAULTS = [IllegalArgumentException, IOException, BeansException];
const fileOf = (text: string) => new ByteArrayResource(Buffer.from(text));
const sampleFile = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

const targets = new TargetReader('/open', {});
const readTarget = (path: string, host: string) =>
  targets.read({ path, query: null, protocol: 'HTTP/1.1', headers: ['host', host] } as unknown as Exchange);

const PATTERNS = ['/a/**', '/**/b', '/{x}/*-*-*.?s', '/open/files/{a}-{b}.{c}', '/{n:[0-9]+}/{*rest}', '/{a:(?:x|y){1,2}}z'];
const ANT_PATTERNS = ['/**/a/**/b/*', '/*a*a*b', '/{x}/**/*.{e:(js|css)}', '/a?/**'];
const pathPatterns = PATTERNS.map((text) => new PathPatternParser().parse(text));
const antPatterns = ANT_PATTERNS.map((text) => new AntPattern(text));

function forwarded(name: string): Target['read'] {
  return (text) => {
    const request = new MockHttpServletRequest('GET', '/');
    request.addHeader(name, text);
    readForwarding(request, null, true);
  };
}

const serializer = new SessionSerializer();
const stored = Object.values(JSON.parse(sampleFile('../session/fixtures/attributes-1.json'))).map((each) => JSON.stringify(each));
const messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
const PROPERTIES = new Map(Object.entries({ a: '${b}${b}', b: 'x', c: '${c}', x: '${d:${a}}' }));
const XML = ['../../examples/web-xml/webapp/WEB-INF/security.xml', '../parity/apps/xml/beans.xml'].map(sampleFile);

export const PARSERS: Target[] = [
  target('request target', [...samples.PATHS, 'http://u@a/open/x'], (text) => readTarget(text, 'a'), [Refusal]),
  target('Host', samples.HOSTS, (text) => readTarget('/open', text), [Refusal]),
  target('parameters', samples.QUERIES, (text) => new Parameters(1000).addEncoded(text, 'UTF-8'), [InvalidParameterException]),
  target('saved query', samples.QUERIES, (text) => markedQuery(text, 'continue')),
  target('Cookie', samples.COOKIES, parseCookieHeader),
  target('Set-Cookie', ['a=b; Path=/; Max-Age=5; Secure; SameSite=Lax; Domain=a.b'], parseSetCookie, ILLEGAL),
  target('header parameters', samples.MEDIA_TYPES, parseParameterised),
  target('Accept-Language', samples.LANGUAGES, (text) => parseLocales([text])),
  target('HTTP date', samples.DATES, parseHttpDate),
  target('media types', samples.MEDIA_TYPES, (text) => MediaType.sortBySpecificity(MediaType.parseMediaTypes(text)), ILLEGAL),
  target('URI', samples.URLS, (text) => UriComponentsBuilder.fromUriString(text).build().encode().toUriString(), ILLEGAL),
  target('local target', samples.URLS, (text) => asLocalTarget(text, new MockHttpServletRequest('GET', '/'))),
  target('path pattern', PATTERNS, (text) => new PathPatternParser().parse(text).matches('/a/b'), ILLEGAL, SHORT),
  target('path, against patterns', samples.PATHS, (text) => pathPatterns.map((each) => each.matchAndExtract(text)), ILLEGAL),
  target('Ant pattern', ANT_PATTERNS, (text) => new AntPattern(text).matches('/a/b'), ILLEGAL, SHORT),
  target('path, against Ant patterns', samples.PATHS, (text) => antPatterns.map((each) => each.matches(text, new Map()))),
  target('expression', samples.EXPRESSIONS, (text) => new Expression(text).namesOf('bean'), ILLEGAL, { longest: 9000 }),
  target(
    'placeholders',
    ['${a} and ${y:${x}} \\${c}'],
    (text) => fillPlaceholders(text, (key) => PROPERTIES.get(key) ?? null, true),
    ILLEGAL,
  ),
  target('profiles', ['a & !(b | c)'], (text) => matchesProfileExpression(text, () => true), ILLEGAL),
  target('Forwarded', samples.FORWARDED, forwarded('Forwarded'), ILLEGAL),
  ...['For', 'Host', 'Prefix'].map((name) =>
    target(`X-Forwarded-${name}`, [...samples.HOSTS, '/a/, /b'], forwarded(`X-Forwarded-${name}`), ILLEGAL),
  ),
  target('address range', ['10.0.0.0/8', '::ffff:1.2.3.4', 'fe80::1%eth0/64'], addressRange, ILLEGAL),
  target('Digest', [samples.DIGEST], (text) => new DigestAnswer(text, 'site', DIGEST_KEY, messages), [BadCredentialsException]),
  target('JWT', [samples.signed(samples.JWT_HEADER, samples.CLAIMS)], (text) => claimsOfToken(splitToken(text)), [JwtException]),
  target('remember-me fields', [samples.REMEMBERED], (text) => decodeFields(samples.base64(text)), [InvalidCookieException]),
  target('SAML XML', [samples.SAML], (text) => parseSaml(text, 2000), [Saml2Exception]),
  target('SQL script', samples.SQL, (text) => splitScript('a.sql', text), [ScriptStatementFailedException]),
  target('SQL placeholders', samples.SQL, numberPlaceholders),
  target('JDBC URL', ['jdbc:postgresql://u:p@h:5432/d?sslmode=require&connectTimeout=5'], parseJdbcUrl, ILLEGAL, SHORT),
  target('stored session', stored, (text) => serializer.deserialize('a', text), [SerializationException], { json: true }),
  target('properties', ['a.b = c\\\n d\n#---\ne:\\u00e9\n'], (text) => readProperties(fileOf(text)), FILE_FAULTS, SHORT),
  target('YAML', ['a: &x\n  b: [1, "c"]\nd:\n  <<: *x\n---\ne: |\n  f\n'], (text) => readYaml(fileOf(text)), FILE_FAULTS, SHORT),
  target('Acegi definitions', ['PATTERN_TYPE_APACHE_ANT\n/a/**=b,c\n/**=#NONE#'], parseDefinitions, ILLEGAL, SHORT),
  target('XML', [samples.ENTITIES, ...XML], (text) => parseXml(fileOf(text)), FILE_FAULTS),
  target(
    'XML beans',
    samples.BEANS,
    (text) => new XmlBeanDefinitionReader(new GenericApplicationContext()).loadBeanDefinitions(fileOf(text)),
    FILE_FAULTS,
    SHORT,
  ),
  target('web.xml', [samples.WEB_XML], (text) => new WebXmlReader(new ServletContainer()).load(fileOf(text)), FILE_FAULTS, SHORT),
];
