import { requireSync } from '../../../lang/internal/awaitables.js';
import type { Authentication } from '../../core/Authentication.js';
import type { AuthenticationTrustResolver } from '../AuthenticationTrustResolver.js';

export function authenticatedByDefault(resolver: AuthenticationTrustResolver, authentication: Authentication | null): boolean {
  return (
    authentication != null &&
    authentication.isAuthenticated() === true &&
    !requireSync(resolver.isAnonymous(authentication), resolver, 'isAnonymous')
  );
}

export function fullyAuthenticatedByDefault(
  resolver: AuthenticationTrustResolver,
  authentication: Authentication | null,
): boolean {
  return (
    isAuthenticated(resolver, authentication) && !requireSync(resolver.isRememberMe(authentication), resolver, 'isRememberMe')
  );
}

/** `resolver.isAuthenticated(authentication)`, with its default. */
export function isAuthenticated(resolver: AuthenticationTrustResolver, authentication: Authentication | null): boolean {
  if (!resolver.isAuthenticated) return authenticatedByDefault(resolver, authentication);
  return requireSync(resolver.isAuthenticated(authentication), resolver, 'isAuthenticated') === true;
}

/** `resolver.isFullyAuthenticated(authentication)`, with its default. */
export function isFullyAuthenticated(resolver: AuthenticationTrustResolver, authentication: Authentication | null): boolean {
  if (!resolver.isFullyAuthenticated) return fullyAuthenticatedByDefault(resolver, authentication);
  return requireSync(resolver.isFullyAuthenticated(authentication), resolver, 'isFullyAuthenticated') === true;
}
