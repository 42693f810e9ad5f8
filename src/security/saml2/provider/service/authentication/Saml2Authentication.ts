import { Assert } from '../../../../../lang/Assert.js';
import { AbstractAuthenticationToken } from '../../../../authentication/AbstractAuthenticationToken.js';
import { CredentialsBuilder } from '../../../../authentication/internal/CredentialsBuilder.js';
import type { GrantedAuthority } from '../../../../core/GrantedAuthority.js';

/** A user who logged in through SAML. */
export class Saml2Authentication extends AbstractAuthenticationToken {
  readonly #principal: unknown;
  readonly #response: string;

  constructor(principal: unknown, saml2Response: string, authorities: Iterable<GrantedAuthority>);
  /** @internal */
  constructor(principal: unknown, saml2Response: string, source: Iterable<GrantedAuthority> | CredentialsBuilder);
  constructor(principal: unknown, saml2Response: string, source: Iterable<GrantedAuthority> | CredentialsBuilder) {
    super(source);
    Assert.notNull(principal, 'A Saml2Authentication needs a principal');
    Assert.hasText(saml2Response, 'A Saml2Authentication needs the response');
    this.#principal = principal;
    this.#response = saml2Response;
    if (!(source instanceof CredentialsBuilder)) super.setAuthenticated(true);
  }

  getPrincipal(): unknown {
    return this.#principal;
  }

  /** The XML as it arrived. */
  getSaml2Response(): string {
    return this.#response;
  }

  getCredentials(): unknown {
    return this.#response;
  }
}
