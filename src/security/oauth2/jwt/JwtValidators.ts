import { Assert } from '../../../lang/Assert.js';
import type { Consumer, Lambda } from '../../../lang/Functions.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { flatten } from '../../../lang/internal/collections.js';
import { DelegatingOAuth2TokenValidator } from '../core/DelegatingOAuth2TokenValidator.js';
import type { OAuth2TokenValidator } from '../core/OAuth2TokenValidator.js';
import type { OAuth2TokenValidatorResult } from '../core/OAuth2TokenValidatorResult.js';
import { UNPROVEN_CERTIFICATE, confirmationIn, provesCertificate } from './internal/confirmation.js';
import { tokenVerdict } from './internal/verdicts.js';
import type { Jwt } from './Jwt.js';
import { JwtAudienceValidator } from './JwtAudienceValidator.js';
import { JwtClaimValidator } from './JwtClaimValidator.js';
import { JwtIssuerValidator } from './JwtIssuerValidator.js';
import { JwtTimestampValidator } from './JwtTimestampValidator.js';
import { JwtTypeValidator } from './JwtTypeValidator.js';

type Validator = Lambda<OAuth2TokenValidator<Jwt>, 'validate'>;

const certificateBinding = (token: Jwt): OAuth2TokenValidatorResult =>
  tokenVerdict(provesCertificate(confirmationIn(token.getClaims())), UNPROVEN_CERTIFICATE);
const requiring = (claim: string): OAuth2TokenValidator<Jwt> => new JwtClaimValidator(claim, () => true);

/** The usual sets of validators. The default checks the type, the times, and any binding to a client certificate. */
export abstract class JwtValidators {
  static createDefault(): OAuth2TokenValidator<Jwt> {
    return withDefaultValidators([]);
  }

  static createDefaultWithIssuer(issuer: string): OAuth2TokenValidator<Jwt> {
    return withDefaultValidators([new JwtIssuerValidator(issuer)]);
  }

  /** A JwtTypeValidator or JwtTimestampValidator among these replaces the default one. */
  static createDefaultWithValidators(...validators: (Validator | Iterable<Validator>)[]): OAuth2TokenValidator<Jwt> {
    const given = flatten<Validator>(validators);
    Assert.notEmpty(given, 'Give at least one validator, or use createDefault()');
    return withDefaultValidators(given);
  }

  /** For access tokens as RFC 9068 defines them. */
  static createAtJwtValidator(): JwtValidators.AtJwtBuilder {
    return new JwtValidators.AtJwtBuilder();
  }
}

function withDefaultValidators(given: Validator[]): OAuth2TokenValidator<Jwt> {
  const missing = [JwtTypeValidator.jwt(), new JwtTimestampValidator()].filter(
    (standard) => !given.some((each) => each instanceof standard.constructor),
  );
  return new DelegatingOAuth2TokenValidator<Jwt>(missing, certificateBinding, given);
}

export namespace JwtValidators {
  /** Requires the type `at+jwt`, and the claims `iss`, `aud`, `exp`, `sub`, `iat`, `jti` and `client_id`. */
  export class AtJwtBuilder {
    readonly #validators = new Map<string, OAuth2TokenValidator<Jwt>>([
      ['typ', new JwtTypeValidator('at+jwt', 'application/at+jwt')],
      ['exp', new DelegatingOAuth2TokenValidator<Jwt>(requiring('exp'), new JwtTimestampValidator())],
      ...['sub', 'iat', 'jti', 'client_id'].map((claim) => [claim, requiring(claim)] as const),
    ]);

    issuer(issuer: string): this {
      return this.validators((all) => all.set('iss', new JwtIssuerValidator(issuer)));
    }

    audience(audience: string): this {
      return this.validators((all) => all.set('aud', new JwtAudienceValidator(audience)));
    }

    clientId(clientId: string): this {
      return this.validators((all) => all.set('client_id', new JwtClaimValidator('client_id', (id) => id === clientId)));
    }

    /** Hands the validators, by the name of their claim, to a function that may change them. */
    validators(consumer: Consumer<Map<string, OAuth2TokenValidator<Jwt>>>): this {
      requireSync(consumer(this.#validators), this, 'validators');
      return this;
    }

    build(): OAuth2TokenValidator<Jwt> {
      for (const name of ['typ', 'iss', 'exp', 'aud', 'sub', 'iat', 'jti', 'client_id']) {
        Assert.isTrue(
          this.#validators.has(name),
          `An RFC 9068 validator must check ${name}. Call issuer() and audience(), and remove no check.`,
        );
      }
      return new DelegatingOAuth2TokenValidator<Jwt>(this.#validators.values());
    }
  }
}
