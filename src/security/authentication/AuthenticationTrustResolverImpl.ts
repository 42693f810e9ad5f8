import type { Class } from '../../lang/Class.js';
import { Implements } from '../../lang/Implements.js';
import { Takes } from '../../lang/internal/Takes.js';
import type { Authentication } from '../core/Authentication.js';
import { AnonymousAuthenticationToken } from './AnonymousAuthenticationToken.js';
import { AuthenticationTrustResolver } from './AuthenticationTrustResolver.js';
import { authenticatedByDefault, fullyAuthenticatedByDefault } from './internal/trust.js';
import { RememberMeAuthenticationToken } from './RememberMeAuthenticationToken.js';

/** Judges a token by its class. */
@Implements(AuthenticationTrustResolver)
export class AuthenticationTrustResolverImpl implements AuthenticationTrustResolver {
  #anonymousClass: Class<Authentication> | null = AnonymousAuthenticationToken;
  #rememberMeClass: Class<Authentication> | null = RememberMeAuthenticationToken;

  isAnonymous(authentication: Authentication | null): boolean {
    return this.#anonymousClass != null && authentication instanceof this.#anonymousClass;
  }

  isRememberMe(authentication: Authentication | null): boolean {
    return this.#rememberMeClass != null && authentication instanceof this.#rememberMeClass;
  }

  isAuthenticated(authentication: Authentication | null): boolean {
    return authenticatedByDefault(this, authentication);
  }

  isFullyAuthenticated(authentication: Authentication | null): boolean {
    return fullyAuthenticatedByDefault(this, authentication);
  }

  @Takes(Function)
  setAnonymousClass(anonymousClass: Class<Authentication> | null): void {
    this.#anonymousClass = anonymousClass;
  }

  @Takes(Function)
  setRememberMeClass(rememberMeClass: Class<Authentication> | null): void {
    this.#rememberMeClass = rememberMeClass;
  }
}
