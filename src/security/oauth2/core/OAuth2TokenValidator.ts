import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { OAuth2Token } from './OAuth2Token.js';
import type { OAuth2TokenValidatorResult } from './OAuth2TokenValidatorResult.js';

/** Checks a token whose signature is already known to be good. */
@Interface({ methods: ['validate'] })
export abstract class OAuth2TokenValidator<T extends OAuth2Token = OAuth2Token> {
  abstract validate(token: T): Awaitable<OAuth2TokenValidatorResult>;

  /** Makes one from a function. */
  static of<T extends OAuth2Token>(implementation: Lambda<OAuth2TokenValidator<T>, 'validate'>): OAuth2TokenValidator<T> {
    return adapt<OAuth2TokenValidator<T>, 'validate'>(OAuth2TokenValidator, 'validate', implementation);
  }
}
