import type { Awaitable } from '../../../../../../lang/Awaitable.js';
import type { Consumer } from '../../../../../../lang/Functions.js';
import { requireSync } from '../../../../../../lang/internal/awaitables.js';
import type { GrantedAuthority } from '../../../../../../security/core/GrantedAuthority.js';
import { toAuthorities } from '../../../../../../security/core/internal/authorityLists.js';
import { OAuth2AccessToken } from '../../../../../../security/oauth2/core/OAuth2AccessToken.js';
import type { OAuth2AuthenticatedPrincipal } from '../../../../../../security/oauth2/core/OAuth2AuthenticatedPrincipal.js';
import { Jwt } from '../../../../../../security/oauth2/jwt/Jwt.js';
import { BearerTokenAuthentication } from '../../../../../../security/oauth2/server/resource/authentication/BearerTokenAuthentication.js';
import { JwtAuthenticationToken } from '../../../../../../security/oauth2/server/resource/authentication/JwtAuthenticationToken.js';
import { JwtGrantedAuthoritiesConverter } from '../../../../../../security/oauth2/server/resource/authentication/JwtGrantedAuthoritiesConverter.js';
import { OAuth2IntrospectionAuthenticatedPrincipal } from '../../../../../../security/oauth2/server/resource/introspection/OAuth2IntrospectionAuthenticatedPrincipal.js';
import { CsrfFilter } from '../../../../../../security/web/csrf/CsrfFilter.js';
import type { MockHttpServletRequest } from '../../../../../mock/web/MockHttpServletRequest.js';
import type { RequestPostProcessor } from '../../../../../web/servlet/request/RequestPostProcessor.js';
import { type Authorities } from '../../../../internal/users.js';
import { authenticate } from './processors.js';

type JwtAuthorities = (jwt: Jwt) => Awaitable<Iterable<GrantedAuthority> | null>;

/** A JWT that is taken as decoded and valid: by default of the subject `user`, with the scope `read`. It needs no CSRF token. */
export class JwtRequestPostProcessor implements RequestPostProcessor {
  #jwt = jwtOf(() => undefined);
  #authorities: JwtAuthorities = (jwt) => new JwtGrantedAuthoritiesConverter().convert(jwt);

  jwt(jwt: Jwt | Consumer<Jwt.Builder>): this {
    this.#jwt = typeof jwt === 'function' ? jwtOf(jwt) : jwt;
    return this;
  }

  /** By default they come from the token's scopes; the application's own converter is not asked. */
  authorities(converter: JwtAuthorities | { convert: JwtAuthorities }): this;
  authorities(...authorities: Authorities): this;
  authorities(...given: unknown[]): this {
    const [first] = given;
    if (typeof first === 'function') this.#authorities = first as JwtAuthorities;
    else if (first instanceof Object && 'convert' in first)
      this.#authorities = (jwt) => (first as { convert: JwtAuthorities }).convert(jwt);
    else this.#authorities = () => toAuthorities(given as Authorities);
    return this;
  }

  async postProcessRequest(request: MockHttpServletRequest): Promise<MockHttpServletRequest> {
    CsrfFilter.skipRequest(request);
    return authenticate(request, new JwtAuthenticationToken(this.#jwt, [...((await this.#authorities(this.#jwt)) ?? [])]));
  }
}

function jwtOf(customize: Consumer<Jwt.Builder>): Jwt {
  const builder = Jwt.withTokenValue('token').header('alg', 'none').claim('sub', 'user').claim('scope', 'read');
  requireSync(customize(builder), builder, 'jwt');
  return builder.build();
}

/** An opaque token that is taken as introspected: by default of the subject `user`, with the scope `read`. It needs no CSRF token. */
export class OpaqueTokenRequestPostProcessor implements RequestPostProcessor {
  #customize: Consumer<Map<string, unknown>> = () => undefined;
  #authorities: GrantedAuthority[] | null = null;
  #principal: OAuth2AuthenticatedPrincipal | null = null;

  attributes(customize: Consumer<Map<string, unknown>>): this {
    this.#customize = customize;
    this.#principal = null;
    return this;
  }

  /** By default they come from the attribute `scope`. */
  authorities(...authorities: Authorities): this {
    this.#authorities = toAuthorities(authorities);
    this.#principal = null;
    return this;
  }

  /** Replaces the attributes and authorities. */
  principal(principal: OAuth2AuthenticatedPrincipal): this {
    this.#principal = principal;
    return this;
  }

  postProcessRequest(request: MockHttpServletRequest): Promise<MockHttpServletRequest> {
    CsrfFilter.skipRequest(request);
    const principal = this.#principal ?? this.#defaultPrincipal();
    const [issuedAt, expiresAt] = ['iat', 'exp'].map((name) => (principal.getAttributes().get(name) ?? null) as Date | null);
    const token = new OAuth2AccessToken(OAuth2AccessToken.TokenType.BEARER, 'token', issuedAt ?? null, expiresAt ?? null);
    return authenticate(request, new BearerTokenAuthentication(principal, token, principal.getAuthorities()));
  }

  #defaultPrincipal(): OAuth2AuthenticatedPrincipal {
    const attributes = new Map<string, unknown>([
      ['sub', 'user'],
      ['scope', 'read'],
    ]);
    requireSync(this.#customize(attributes), this, 'attributes');
    const scope = (attributes.get('scope') ?? []) as string | Iterable<string>;
    const scopes = typeof scope === 'string' ? scope.split(' ').filter(Boolean) : [...scope];
    return new OAuth2IntrospectionAuthenticatedPrincipal(
      attributes,
      this.#authorities ?? toAuthorities(scopes.map((each) => `SCOPE_${each}`)),
    );
  }
}
