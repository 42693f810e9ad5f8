import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Class } from '../../../../lang/Class.js';
import { Implements } from '../../../../lang/Implements.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import type { AuthenticationTrustResolver } from '../../../../security/authentication/AuthenticationTrustResolver.js';
import { AuthenticationTrustResolverImpl } from '../../../../security/authentication/AuthenticationTrustResolverImpl.js';
import type { Authentication } from '../../../../security/core/Authentication.js';
import { required } from '../../../../security/web/internal/required.js';
import { AccessDecisionVoter } from '../AccessDecisionVoter.js';
import type { ConfigAttribute } from '../ConfigAttribute.js';
import { voteOnAny } from './internal/votes.js';

/** From the strictest to the most lenient: each level admits the callers of those before it. */
const LEVELS: readonly (string | null)[] = [
  'IS_AUTHENTICATED_FULLY',
  'IS_AUTHENTICATED_REMEMBERED',
  'IS_AUTHENTICATED_ANONYMOUSLY',
];

/**
 * Votes on how the caller logged in. `IS_AUTHENTICATED_ANONYMOUSLY` admits everyone.
 * @deprecated Use AuthenticatedAuthorizationManager.
 */
@Implements(AccessDecisionVoter)
export class AuthenticatedVoter implements AccessDecisionVoter {
  static readonly IS_AUTHENTICATED_FULLY = 'IS_AUTHENTICATED_FULLY';
  static readonly IS_AUTHENTICATED_REMEMBERED = 'IS_AUTHENTICATED_REMEMBERED';
  static readonly IS_AUTHENTICATED_ANONYMOUSLY = 'IS_AUTHENTICATED_ANONYMOUSLY';
  #trustResolver: AuthenticationTrustResolver = new AuthenticationTrustResolverImpl();

  setAuthenticationTrustResolver(trustResolver: AuthenticationTrustResolver): void {
    this.#trustResolver = required(trustResolver, 'AuthenticationTrustResolver');
  }

  supports(subject: ConfigAttribute | Class): boolean {
    return typeof subject === 'function' || LEVELS.includes(subject.getAttribute());
  }

  vote(authentication: Authentication | null, _object: unknown, attributes: readonly ConfigAttribute[]): Awaitable<number> {
    return voteOnAny(this, attributes, (level) => LEVELS.indexOf(level) >= this.#levelOf(authentication));
  }

  #levelOf(authentication: Authentication | null): number {
    const resolver = this.#trustResolver;
    if (authentication == null || requireSync(resolver.isAnonymous(authentication), resolver, 'isAnonymous')) return 2;
    return requireSync(resolver.isRememberMe(authentication), resolver, 'isRememberMe') ? 1 : 0;
  }
}
