import { Assert } from '../../../../lang/Assert.js';
import { hasMethodsOf } from '../../../../lang/internal/interfaces.js';
import { AbstractAuthenticationToken } from '../../../authentication/AbstractAuthenticationToken.js';
import type { GrantedAuthority } from '../../../core/GrantedAuthority.js';
import { required } from '../../../web/internal/required.js';
import { OAuth2User } from '../../core/user/OAuth2User.js';

/** A finished OAuth 2.0 or OpenID Connect login: the user, and the registration that they came through. */
export class OAuth2AuthenticationToken extends AbstractAuthenticationToken {
  readonly #principal: OAuth2User;
  readonly #registrationId: string;

  constructor(principal: OAuth2User, authorities: Iterable<GrantedAuthority> | null, authorizedClientRegistrationId: string);
  constructor(builder: OAuth2AuthenticationToken.Builder);
  constructor(
    first: OAuth2User | OAuth2AuthenticationToken.Builder,
    authorities: Iterable<GrantedAuthority> | null = null,
    id = '',
  ) {
    const isBuilder = first instanceof OAuth2AuthenticationToken.Builder;
    super(isBuilder ? first : authorities);
    [this.#principal, this.#registrationId] = isBuilder ? first.identity() : [required(first, 'OAuth2User'), id];
    Assert.hasText(this.#registrationId, "An OAuth 2.0 login needs its client registration's id");
    if (!isBuilder) super.setAuthenticated(true);
  }

  getPrincipal(): OAuth2User {
    return this.#principal;
  }

  /** Empty: the tokens are in the authorized client. */
  getCredentials(): unknown {
    return '';
  }

  getAuthorizedClientRegistrationId(): string {
    return this.#registrationId;
  }

  toBuilder(): OAuth2AuthenticationToken.Builder {
    return new OAuth2AuthenticationToken.Builder(this);
  }
}

export namespace OAuth2AuthenticationToken {
  /** Makes a changed copy. */
  export class Builder extends AbstractAuthenticationToken.AbstractAuthenticationBuilder {
    #principal: OAuth2User;
    #registrationId: string;

    constructor(token: OAuth2AuthenticationToken) {
      super(token);
      this.#principal = token.getPrincipal();
      this.#registrationId = token.getAuthorizedClientRegistrationId();
    }

    principal(principal: unknown): this {
      Assert.isTrue(hasMethodsOf(OAuth2User, principal), 'The principal of an OAuth 2.0 login must be an OAuth2User');
      this.#principal = principal as OAuth2User;
      return this;
    }

    authorizedClientRegistrationId(authorizedClientRegistrationId: string): this {
      this.#registrationId = authorizedClientRegistrationId;
      return this;
    }

    build(): OAuth2AuthenticationToken {
      return new OAuth2AuthenticationToken(this);
    }

    /** @internal */
    identity(): [OAuth2User, string] {
      return [this.#principal, this.#registrationId];
    }
  }
}
