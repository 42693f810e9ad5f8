import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { OAuth2TokenValidator } from '../core/OAuth2TokenValidator.js';
import type { OAuth2TokenValidatorResult } from '../core/OAuth2TokenValidatorResult.js';
import { tokenVerdict } from './internal/verdicts.js';
import type { Jwt } from './Jwt.js';

/** Accepts a token whose `iss` is exactly this text. */
@Implements(OAuth2TokenValidator)
export class JwtIssuerValidator implements OAuth2TokenValidator<Jwt> {
  readonly #issuer: string;

  constructor(issuer: string) {
    Assert.hasText(issuer, 'A JwtIssuerValidator needs an issuer');
    this.#issuer = issuer;
  }

  validate(token: Jwt): OAuth2TokenValidatorResult {
    return tokenVerdict(token.getClaimAsString('iss') === this.#issuer, 'The iss claim does not name the expected issuer');
  }
}
