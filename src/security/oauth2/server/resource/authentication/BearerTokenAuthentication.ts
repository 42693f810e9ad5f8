import { Assert } from '../../../../../lang/Assert.js';
import type { GrantedAuthority } from '../../../../core/GrantedAuthority.js';
import { Transient } from '../../../../core/Transient.js';
import { required } from '../../../../web/internal/required.js';
import { type Claims, sealClaims } from '../../../core/internal/claimValues.js';
import { OAuth2AccessToken } from '../../../core/OAuth2AccessToken.js';
import { OAuth2AuthenticatedPrincipal } from '../../../core/OAuth2AuthenticatedPrincipal.js';
import { AbstractOAuth2TokenAuthenticationToken } from './AbstractOAuth2TokenAuthenticationToken.js';

/** A login by a token whose attributes are known, as from introspection. It is never kept in a session. */
@Transient
export class BearerTokenAuthentication extends AbstractOAuth2TokenAuthenticationToken<OAuth2AccessToken> {
  readonly #attributes: Claims;

  constructor(builder: BearerTokenAuthentication.Builder);
  constructor(
    principal: OAuth2AuthenticatedPrincipal,
    credentials: OAuth2AccessToken,
    authorities: Iterable<GrantedAuthority> | null,
  );
  constructor(
    source: OAuth2AuthenticatedPrincipal | BearerTokenAuthentication.Builder,
    token?: OAuth2AccessToken,
    authorities: Iterable<GrantedAuthority> | null = null,
  ) {
    const built = source instanceof BearerTokenAuthentication.Builder;
    super(built ? source : required(token, 'OAuth2AccessToken'), source, token, authorities);
    Assert.isTrue(
      OAuth2AccessToken.TokenType.BEARER.equals(this.getToken().getTokenType()),
      'The token must be of the type Bearer',
    );
    this.#attributes = sealClaims((this.getPrincipal() as OAuth2AuthenticatedPrincipal).getAttributes());
    if (!built) this.setAuthenticated(true);
  }

  getTokenAttributes(): ReadonlyMap<string, unknown> {
    return this.#attributes;
  }

  toBuilder(): BearerTokenAuthentication.Builder {
    return new BearerTokenAuthentication.Builder(this);
  }
}

export namespace BearerTokenAuthentication {
  /** Makes a changed copy. */
  export class Builder extends AbstractOAuth2TokenAuthenticationToken.AbstractOAuth2TokenAuthenticationBuilder<OAuth2AccessToken> {
    override principal(principal: unknown): this {
      Assert.isInstanceOf(OAuth2AuthenticatedPrincipal, principal);
      return super.principal(principal);
    }

    /** The same as `token`. */
    override credentials(credentials: unknown): this {
      Assert.isInstanceOf(OAuth2AccessToken, credentials);
      return this.token(credentials);
    }

    /** Also becomes the credentials. */
    override token(token: OAuth2AccessToken): this {
      super.credentials(token);
      return super.token(token);
    }

    build(): BearerTokenAuthentication {
      return new BearerTokenAuthentication(this);
    }
  }
}
