import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { Authentication } from '../../core/Authentication.js';

/**
 * What every security expression can call. A check gives a promise only if an AuthorizationManagerFactory or a
 * PermissionEvaluator of yours does; a subclass that has one of those must await it.
 */
@Interface({ methods: ['hasAuthority', 'hasPermission', 'getAuthentication'] })
export abstract class SecurityExpressionOperations {
  abstract getAuthentication(): Authentication;
  abstract hasAuthority(authority: string): Awaitable<boolean>;
  abstract hasAnyAuthority(...authorities: string[]): Awaitable<boolean>;
  /** The role prefix may be given or left out. */
  abstract hasRole(role: string): Awaitable<boolean>;
  abstract hasAnyRole(...roles: string[]): Awaitable<boolean>;
  abstract permitAll(): Awaitable<boolean>;
  abstract denyAll(): Awaitable<boolean>;
  abstract isAnonymous(): Awaitable<boolean>;
  abstract isAuthenticated(): Awaitable<boolean>;
  abstract isRememberMe(): Awaitable<boolean>;
  abstract isFullyAuthenticated(): Awaitable<boolean>;
  /** Takes an object and a permission, or an id, a type's name and a permission. */
  abstract hasPermission(target: unknown, permissionOrType: unknown, permission?: unknown): Awaitable<boolean>;
}
