import { randomBytes } from 'node:crypto';
import { Assert } from '../../../../../../lang/Assert.js';
import type { Authentication } from '../../../../../../security/core/Authentication.js';
import { toAuthorities } from '../../../../../../security/core/internal/authorityLists.js';
import { User } from '../../../../../../security/core/userdetails/User.js';
import { DigestAuthenticationFilter } from '../../../../../../security/web/authentication/www/DigestAuthenticationFilter.js';
import { digestOf, nonceFor } from '../../../../../../security/web/authentication/www/internal/digests.js';
import { CsrfToken } from '../../../../../../security/web/csrf/CsrfToken.js';
import type { MockHttpServletRequest } from '../../../../../mock/web/MockHttpServletRequest.js';
import { MockHttpServletResponse } from '../../../../../mock/web/MockHttpServletResponse.js';
import type { RequestPostProcessor } from '../../../../../web/servlet/request/RequestPostProcessor.js';
import { filterFor } from '../../../../internal/filterFor.js';
import { giveContext, giveToken } from '../../../../internal/testRepositories.js';
import { type Authorities, authoritiesOfRoles, contextWith, tokenOf } from '../../../../internal/users.js';
import { WebTestUtils } from '../../../support/WebTestUtils.js';

export async function authenticate(
  request: MockHttpServletRequest,
  authentication: Authentication,
): Promise<MockHttpServletRequest> {
  await giveContext(contextWith(authentication), request);
  return request;
}

/** A made-up user, with the role USER until others are given. */
export class UserRequestPostProcessor implements RequestPostProcessor {
  readonly #username: string;
  #password = 'password';
  #authorities = authoritiesOfRoles(['USER']);

  constructor(username: string) {
    Assert.hasText(username, 'user() needs a name or a UserDetails');
    this.#username = username;
  }

  /** Without `ROLE_`. They replace the authorities. */
  roles(...roles: string[]): this {
    return this.authorities(authoritiesOfRoles(roles));
  }

  authorities(...authorities: Authorities): this {
    this.#authorities = toAuthorities(authorities);
    return this;
  }

  password(password: string): this {
    this.#password = password;
    return this;
  }

  postProcessRequest(request: MockHttpServletRequest): Promise<MockHttpServletRequest> {
    return authenticate(request, tokenOf(new User(this.#username, this.#password, this.#authorities)));
  }
}

/** A valid CSRF token, sent as a parameter. */
export class CsrfRequestPostProcessor implements RequestPostProcessor {
  #asHeader = false;
  #invalid = false;

  asHeader(): this {
    this.#asHeader = true;
    return this;
  }

  useInvalidToken(): this {
    this.#invalid = true;
    return this;
  }

  async postProcessRequest(request: MockHttpServletRequest): Promise<MockHttpServletRequest> {
    const token = giveToken(request);
    const handler = WebTestUtils.getCsrfTokenRequestHandler(request);
    await handler.handle(request, new MockHttpServletResponse(), () => token);
    const send = (value: string): void => {
      if (!this.#asHeader) return request.setParameter(token.getParameterName(), value);
      request.removeHeader(token.getHeaderName());
      request.addHeader(token.getHeaderName(), value);
    };
    send((request.getAttribute<CsrfToken>(CsrfToken.name) ?? token).getToken());
    // A single-page application's handler masks the token in pages, but wants it plain in a header.
    if ((await handler.resolveCsrfTokenValue?.(request, token)) !== token.getToken()) send(token.getToken());
    if (this.#invalid) send(randomBytes(54).toString('base64url'));
    return request;
  }
}

/** A Digest answer to the nonce of the chain's own entry point. */
export class DigestRequestPostProcessor implements RequestPostProcessor {
  readonly #username: string;
  #password = 'password';
  #realm = 'Spring Security';

  constructor(username = 'user') {
    this.#username = username;
  }

  password(password: string): this {
    this.#password = password;
    return this;
  }

  /** `Spring Security` by default. */
  realm(realm: string): this {
    this.#realm = realm;
    return this;
  }

  postProcessRequest(request: MockHttpServletRequest): MockHttpServletRequest {
    const entryPoint = filterFor(request, DigestAuthenticationFilter)?.['getAuthenticationEntryPoint']();
    const nonce = nonceFor(Date.now() + 60_000, entryPoint?.getKey() ?? 'key');
    const [uri, cnonce] = [request.getRequestURI(), randomBytes(8).toString('hex')];
    const query = request.getQueryString();
    const target = query === null ? uri : `${uri}?${query}`;
    const secret = digestOf(this.#username, this.#realm, this.#password);
    const response = digestOf(secret, nonce, '00000001', cnonce, 'auth', digestOf(request.getMethod(), target));
    const fields = Object.entries({ username: this.#username, realm: this.#realm, nonce, uri: target, response, cnonce });
    request.addHeader(
      'Authorization',
      `Digest ${fields.map(([name, value]) => `${name}="${value}"`).join(', ')}, qop=auth, nc=00000001`,
    );
    return request;
  }
}
