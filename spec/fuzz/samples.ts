// Well-formed inputs, for the fuzzer to damage.
import { createHmac } from 'node:crypto';
import { nonceFor } from '../../src/security/web/authentication/www/internal/digests.js';
import { DIGEST_KEY, JWT_SECRET } from '../robustness/site.js';

export const base64 = (text: string) => Buffer.from(text).toString('base64');

export function signed(header: string, claims: string): string {
  const content = [header, claims].map((part) => Buffer.from(part).toString('base64url')).join('.');
  return `${content}.${createHmac('sha256', JWT_SECRET).update(content).digest('base64url')}`;
}

export const PATHS = [
  '/open/echo',
  '/open/files/a-1.2.js',
  '/open/a;b=c/../%C3%A9/./',
  '/admin/file.txt',
  '/open.txt',
  '/12/a/b',
];
export const HOSTS = ['site.test:8080', '[::1]:80', '10.0.0.1, 10.0.0.2'];
export const QUERIES = ['count=1&text=%C3%A9+b&tags=a&tags[1]=b&_text=on&continue', 'a&b=&count=0x10'];
export const NESTED_FORM = "tags[2]=a&replies[1].replies[0].count=1&labels[a.b]=c&labels['d']=e&_replies[0].text=on";
export const COOKIES = ['JSESSIONID=0123ABCD; a="b"; c=; d', 'remember-me=YTox; $Version=1'];
export const LANGUAGES = ['de-CH, en;q=0.8, *;q=0.1', 'zh-Hant-TW-u-ca-roc-x-a'];
export const DATES = ['Sun, 06 Nov 1994 08:49:37 GMT', 'Sunday, 06-Nov-94 08:49:37 GMT', 'Sun Nov  6 08:49:37 1994'];
export const MEDIA_TYPES = ['application/json;charset=UTF-8', 'text/html, application/*+json;q=0.9, */*;a="b\\",c"'];
export const URLS = ['http://u:p@localhost:80/a/{b}?c=d&e#f', '/a/../b?c', 'https://a.example.com'];
export const FORWARDED = ['for="[::1]:80";proto=https;host="a.b:1";by=_x, for=1.2.3.4'];
export const DIGEST = `username="alice", realm="site", nonce="${nonceFor(4e12, DIGEST_KEY)}", uri="/", response="0", qop=auth, nc=1, cnonce="a\\"b"`;
export const JWT_HEADER = '{"alg":"HS256","typ":"JWT","kid":"a"}';
export const PROOF_HEADER = '{"alg":"ES256","typ":"dpop+jwt","jwk":{"kty":"EC","crv":"P-256","x":"AA","y":"AA"}}';
export const CLAIMS =
  '{"sub":"a","iss":"https://a.test","aud":["a"],"exp":4000000000,"nbf":1,"iat":1,"jti":"a","scope":"a b","cnf":{"a":"b"}}';
export const REMEMBERED = 'alice%40a:4000000000000:SHA256:0123abcd';
export const EXPRESSIONS = [
  "hasRole('A') and not (#a.b?.c[0] >= 1.5e3 or @bean.check(principal, 'it''s'))",
  "a matches '[a-z]+' ? {1, 2}.contains(-b % 2) : c ?: null",
];
export const SQL = ["create table a (b text); -- c;\ninsert into \"a\" values (?, 'd''e;', E'\\'', $f$ ; $f$) /* g /* h */ */;"];
export const SAML =
  '<?xml version="1.0"?><p:Response xmlns:p="urn:p" ID="a"><!-- b --><c d="&amp;">e<![CDATA[f]]></c></p:Response>';
export const ENTITIES =
  '<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE a [<!-- b --><!ENTITY c "d"><!ENTITY e "&c;&#65;">]><a f="&e;">&e;</a>';

export const BEANS = [
  `<beans xmlns="http://www.springframework.org/schema/beans">
<bean id="a" class="org.springframework.web.filter.CharacterEncodingFilter" scope="singleton" lazy-init="true">
<constructor-arg index="0" value="UTF-8"/><property name="b"><map><entry key="c" value-ref="d"/></map></property></bean>
<alias name="a" alias="d"/></beans>`,
  `<b:beans xmlns:b="http://www.springframework.org/schema/beans" xmlns="http://www.springframework.org/schema/security">
<http><intercept-url pattern="/a/**" method="GET" access="hasRole('A')"/><form-login login-page="/in"/><logout/></http>
<user-service><user name="a" password="{noop}b" authorities="ROLE_A"/></user-service></b:beans>`,
];

export const WEB_XML = `<web-app><filter><filter-name>a</filter-name>
<filter-class>org.springframework.web.filter.CharacterEncodingFilter</filter-class></filter>
<filter-mapping><filter-name>a</filter-name><url-pattern>/*</url-pattern><dispatcher>ERROR</dispatcher></filter-mapping>
<error-page><error-code>404</error-code><location>/b</location></error-page>
<session-config><session-timeout>5</session-timeout></session-config></web-app>`;
