import { X509Certificate } from 'node:crypto';
import * as bearer from './internal/bearerProcessors.js';
import * as client from './internal/clientProcessors.js';
import * as basic from './internal/processors.js';
import { DefaultResourceLoader } from '../../../../../context/core/io/DefaultResourceLoader.js';
import type { Authentication } from '../../../../../security/core/Authentication.js';
import type { SecurityContext } from '../../../../../security/core/context/SecurityContext.js';
import type { UserDetails } from '../../../../../security/core/userdetails/UserDetails.js';
import type { RequestPostProcessor } from '../../../../web/servlet/request/RequestPostProcessor.js';
import { changing } from '../../../../web/servlet/request/internal/postProcess.js';
import { TestSecurityContextHolder } from '../../../context/TestSecurityContextHolder.js';
import { giveContext, hasGivenContext } from '../../../internal/testRepositories.js';
import { anonymousToken, tokenOf } from '../../../internal/users.js';

/** Makes the request that of a user, who need not exist. */
export function user(username: string): basic.UserRequestPostProcessor;
export function user(details: UserDetails): RequestPostProcessor;
export function user(given: string | UserDetails): RequestPostProcessor {
  return typeof given === 'object' ? authentication(tokenOf(given)) : new basic.UserRequestPostProcessor(given);
}

/** Makes the request that of this Authentication. */
export const authentication = (given: Authentication): RequestPostProcessor => ({
  postProcessRequest: (request) => basic.authenticate(request, given),
});

/** Makes the request anonymous, also within `WithMockUser`. */
export const anonymous = (): RequestPostProcessor => authentication(anonymousToken());

/** Gives the request this context. */
export const securityContext = (context: SecurityContext): RequestPostProcessor =>
  changing((request) => giveContext(context, request));

/** Gives the request the test's user, if it has none yet. `springSecurity()` applies it to every request. */
export function testSecurityContext(): RequestPostProcessor {
  return changing((request) => {
    const context = TestSecurityContextHolder.getContext();
    return context.getAuthentication() === null || hasGivenContext(request) ? undefined : giveContext(context, request);
  });
}

/** Adds a valid CSRF token. */
export const csrf = (): basic.CsrfRequestPostProcessor => new basic.CsrfRequestPostProcessor();

/** Sends these credentials, which the application really checks. */
export function httpBasic(username: string, password: string): RequestPostProcessor {
  return changing((request) =>
    request.addHeader('Authorization', `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`),
  );
}

/** Sends a Digest answer, by default for `user` and `password`. */
export const digest = (username?: string): basic.DigestRequestPostProcessor => new basic.DigestRequestPostProcessor(username);

/** Presents client certificates. Text is the location of one, such as `classpath:client.pem`. */
export function x509(...certificates: (X509Certificate | string)[]): RequestPostProcessor {
  const load = async (given: X509Certificate | string): Promise<X509Certificate> =>
    typeof given === 'string'
      ? new X509Certificate(await new DefaultResourceLoader().getResource(given).getInputStream().readAllBytes())
      : given;
  return changing(async (request) =>
    request.setAttribute('jakarta.servlet.request.X509Certificate', await Promise.all(certificates.map(load))),
  );
}

/** Makes the request that of a JWT's bearer. Nothing is signed or decoded. */
export const jwt = (): bearer.JwtRequestPostProcessor => new bearer.JwtRequestPostProcessor();

/** Makes the request that of an opaque token's bearer. Nothing is introspected. */
export const opaqueToken = (): bearer.OpaqueTokenRequestPostProcessor => new bearer.OpaqueTokenRequestPostProcessor();

/** Makes the request that of a user who logged in through OAuth 2. No provider is called. */
export const oauth2Login = (): client.OAuth2LoginRequestPostProcessor => new client.OAuth2LoginRequestPostProcessor();

/** Makes the request that of a user who logged in through OpenID Connect. No provider is called. */
export const oidcLogin = (): client.OidcLoginRequestPostProcessor => new client.OidcLoginRequestPostProcessor();

/** Gives `@RegisteredOAuth2AuthorizedClient` a client of this registration, by default `test`. */
export const oauth2Client = (registrationId?: string): client.OAuth2ClientRequestPostProcessor =>
  new client.OAuth2ClientRequestPostProcessor(registrationId);

/** What `with(...)` takes; all are also exported by name. */
export class SecurityMockMvcRequestPostProcessors {
  static readonly user: typeof user = user;
  static readonly authentication: typeof authentication = authentication;
  static readonly anonymous: typeof anonymous = anonymous;
  static readonly securityContext: typeof securityContext = securityContext;
  static readonly testSecurityContext: typeof testSecurityContext = testSecurityContext;
  static readonly csrf: typeof csrf = csrf;
  static readonly httpBasic: typeof httpBasic = httpBasic;
  static readonly digest: typeof digest = digest;
  static readonly x509: typeof x509 = x509;
  static readonly jwt: typeof jwt = jwt;
  static readonly opaqueToken: typeof opaqueToken = opaqueToken;
  static readonly oauth2Login: typeof oauth2Login = oauth2Login;
  static readonly oidcLogin: typeof oidcLogin = oidcLogin;
  static readonly oauth2Client: typeof oauth2Client = oauth2Client;
}

export namespace SecurityMockMvcRequestPostProcessors {
  export import UserRequestPostProcessor = basic.UserRequestPostProcessor;
  export import CsrfRequestPostProcessor = basic.CsrfRequestPostProcessor;
  export import DigestRequestPostProcessor = basic.DigestRequestPostProcessor;
  export import JwtRequestPostProcessor = bearer.JwtRequestPostProcessor;
  export import OpaqueTokenRequestPostProcessor = bearer.OpaqueTokenRequestPostProcessor;
  export import OAuth2LoginRequestPostProcessor = client.OAuth2LoginRequestPostProcessor;
  export import OidcLoginRequestPostProcessor = client.OidcLoginRequestPostProcessor;
  export import OAuth2ClientRequestPostProcessor = client.OAuth2ClientRequestPostProcessor;
}
