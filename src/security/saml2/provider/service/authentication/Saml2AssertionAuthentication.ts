import { Assert } from '../../../../../lang/Assert.js';
import { CredentialsBuilder } from '../../../../authentication/internal/CredentialsBuilder.js';
import type { GrantedAuthority } from '../../../../core/GrantedAuthority.js';
import { Saml2Authentication } from './Saml2Authentication.js';
import { Saml2ResponseAssertionAccessor } from './Saml2ResponseAssertionAccessor.js';

/** A SAML login whose credentials are its assertion. This is what the provider gives by default. */
export class Saml2AssertionAuthentication extends Saml2Authentication {
  readonly #assertion: Saml2ResponseAssertionAccessor;
  readonly #registrationId: string;

  constructor(
    principal: unknown,
    assertion: Saml2ResponseAssertionAccessor,
    authorities: Iterable<GrantedAuthority>,
    relyingPartyRegistrationId: string,
  );
  /** @internal */
  constructor(principal: unknown, assertion: Saml2ResponseAssertionAccessor, source: CredentialsBuilder, registrationId: string);
  constructor(
    principal: unknown,
    assertion: Saml2ResponseAssertionAccessor,
    source: Iterable<GrantedAuthority> | CredentialsBuilder,
    registrationId: string,
  ) {
    super(principal, assertion.getResponseValue(), source);
    this.#assertion = assertion;
    this.#registrationId = registrationId;
  }

  override getCredentials(): Saml2ResponseAssertionAccessor {
    return this.#assertion;
  }

  getRelyingPartyRegistrationId(): string {
    return this.#registrationId;
  }

  toBuilder(): Saml2AssertionAuthentication.Builder {
    return new Saml2AssertionAuthentication.Builder(this);
  }
}

export namespace Saml2AssertionAuthentication {
  /** Makes a changed copy. */
  export class Builder extends CredentialsBuilder {
    #registrationId: string;

    constructor(token: Saml2AssertionAuthentication) {
      super(token);
      this.#registrationId = token.getRelyingPartyRegistrationId();
    }

    relyingPartyRegistrationId(registrationId: string): this {
      this.#registrationId = registrationId;
      return this;
    }

    build(): Saml2AssertionAuthentication {
      const [principal, assertion] = this.identity();
      Assert.isTrue(
        assertion instanceof Saml2ResponseAssertionAccessor,
        'The credentials must be a Saml2ResponseAssertionAccessor',
      );
      return new Saml2AssertionAuthentication(principal, assertion, this, this.#registrationId);
    }
  }
}
