import { Interface } from '../../lang/internal/interfaces.js';
import type { AuthorizationManager } from './AuthorizationManager.js';

/**
 * Makes the managers behind `hasRole`, `authenticated` and the other named rules. A bean of this type replaces the default.
 * Every method is optional: one that is left out behaves as that of a new DefaultAuthorizationManagerFactory.
 */
@Interface()
export abstract class AuthorizationManagerFactory<T = unknown> {
  permitAll?(): AuthorizationManager<T>;
  denyAll?(): AuthorizationManager<T>;
  /** When left out, `hasAnyRole` is used. */
  hasRole?(role: string): AuthorizationManager<T>;
  hasAnyRole?(...roles: string[]): AuthorizationManager<T>;
  hasAllRoles?(...roles: string[]): AuthorizationManager<T>;
  /** When left out, `hasAnyAuthority` is used. */
  hasAuthority?(authority: string): AuthorizationManager<T>;
  hasAnyAuthority?(...authorities: string[]): AuthorizationManager<T>;
  hasAllAuthorities?(...authorities: string[]): AuthorizationManager<T>;
  authenticated?(): AuthorizationManager<T>;
  fullyAuthenticated?(): AuthorizationManager<T>;
  rememberMe?(): AuthorizationManager<T>;
  anonymous?(): AuthorizationManager<T>;
}
