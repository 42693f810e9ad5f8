import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import { Implements } from '../../lang/Implements.js';
import { isAssignable } from '../../lang/internal/interfaces.js';
import type { Authentication } from '../core/Authentication.js';
import { AuthenticationProvider } from './AuthenticationProvider.js';
import { TestingAuthenticationToken } from './TestingAuthenticationToken.js';

/** Accepts any TestingAuthenticationToken as it is. For tests only. */
@Implements(AuthenticationProvider)
export class TestingAuthenticationProvider implements AuthenticationProvider {
  authenticate(authentication: Authentication): Awaitable<Authentication | null> {
    return authentication;
  }

  supports(authentication: Class): boolean {
    return isAssignable(TestingAuthenticationToken, authentication);
  }
}
