import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { lowerAscii } from '../../../lang/internal/ascii.js';
import { flatten } from '../../../lang/internal/collections.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { StringUtils } from '../../../lang/StringUtils.js';
import { claimToText } from '../core/internal/claimValues.js';
import { OAuth2TokenValidator } from '../core/OAuth2TokenValidator.js';
import type { OAuth2TokenValidatorResult } from '../core/OAuth2TokenValidatorResult.js';
import { tokenVerdict } from './internal/verdicts.js';
import type { Jwt } from './Jwt.js';

/** Accepts a token whose `typ` header is one of these, in any letter case. */
@Implements(OAuth2TokenValidator)
export class JwtTypeValidator implements OAuth2TokenValidator<Jwt> {
  readonly #types: string[];
  readonly #description: string;
  #allowEmpty = false;

  constructor(...types: (string | Iterable<string>)[]) {
    this.#types = flatten<string>(types).map(lowerAscii);
    Assert.notEmpty(this.#types, 'A JwtTypeValidator needs at least one type');
    this.#description = `The typ header must be ${this.#types.join(' or ')}`;
  }

  /** Accepts `JWT`, or no type. */
  static jwt(): JwtTypeValidator {
    const validator = new JwtTypeValidator('JWT');
    validator.setAllowEmpty(true);
    return validator;
  }

  /** Whether a token may have no type. False by default. */
  @Takes(Boolean)
  setAllowEmpty(allowEmpty: boolean): void {
    this.#allowEmpty = allowEmpty;
  }

  validate(token: Jwt): OAuth2TokenValidatorResult {
    const type = claimToText(token.getHeaders().get('typ') ?? '');
    return tokenVerdict(StringUtils.hasText(type) ? this.#types.includes(lowerAscii(type)) : this.#allowEmpty, this.#description);
  }
}
