import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { Authentication } from '../core/Authentication.js';

/** Decides one kind of login for a ProviderManager. A bean declares it with `@Implements(AuthenticationProvider)`. */
@Interface({ methods: ['authenticate', 'supports'] })
export abstract class AuthenticationProvider {
  /** Gives the logged-in user, throws an AuthenticationException, or gives null to leave it to the next provider. */
  abstract authenticate(authentication: Authentication): Awaitable<Authentication | null>;
  /** Whether it takes tokens of this class. It must answer at once. */
  abstract supports(authentication: Class): boolean;
}
