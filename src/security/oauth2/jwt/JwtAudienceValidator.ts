import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { OAuth2TokenValidator } from '../core/OAuth2TokenValidator.js';
import type { OAuth2TokenValidatorResult } from '../core/OAuth2TokenValidatorResult.js';
import { tokenVerdict } from './internal/verdicts.js';
import type { Jwt } from './Jwt.js';

/** Accepts a token whose `aud` includes this text. */
@Implements(OAuth2TokenValidator)
export class JwtAudienceValidator implements OAuth2TokenValidator<Jwt> {
  readonly #audience: string;

  constructor(audience: string) {
    Assert.hasText(audience, 'A JwtAudienceValidator needs an audience');
    this.#audience = audience;
  }

  validate(token: Jwt): OAuth2TokenValidatorResult {
    return tokenVerdict(token.getAudience()?.includes(this.#audience) ?? false, 'The aud claim does not include this server');
  }
}
