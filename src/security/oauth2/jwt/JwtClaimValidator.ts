import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen } from '../../../lang/internal/awaitables.js';
import { required } from '../../web/internal/required.js';
import { OAuth2TokenValidator } from '../core/OAuth2TokenValidator.js';
import type { OAuth2TokenValidatorResult } from '../core/OAuth2TokenValidatorResult.js';
import { tokenVerdict } from './internal/verdicts.js';
import type { Jwt } from './Jwt.js';

/** Accepts a token if a claim passes a test. A token without the claim is refused, and the test is not asked. */
@Implements(OAuth2TokenValidator)
export class JwtClaimValidator<T = unknown> implements OAuth2TokenValidator<Jwt> {
  readonly #claim: string;
  readonly #test: (value: T) => Awaitable<boolean>;
  readonly #description: string;

  constructor(claim: string, test: (value: T) => Awaitable<boolean>) {
    Assert.hasText(claim, 'A JwtClaimValidator needs the name of a claim');
    this.#claim = claim;
    this.#test = required(test, 'test');
    this.#description = `The token has no acceptable ${claim} claim`;
  }

  validate(token: Jwt): Awaitable<OAuth2TokenValidatorResult> {
    const value = token.getClaim<T>(this.#claim);
    return andThen(value !== null && this.#test(value), (passed) => tokenVerdict(passed, this.#description));
  }
}
