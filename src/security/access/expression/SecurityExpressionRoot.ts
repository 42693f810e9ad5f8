import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Supplier } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen } from '../../../lang/internal/awaitables.js';
import type { AuthorizationManager } from '../../authorization/AuthorizationManager.js';
import type { AuthorizationManagerFactory } from '../../authorization/AuthorizationManagerFactory.js';
import { decide, isGranted } from '../../authorization/internal/results.js';
import type { Authentication } from '../../core/Authentication.js';
import type { PermissionEvaluator } from '../PermissionEvaluator.js';
import { DenyAllPermissionEvaluator } from './DenyAllPermissionEvaluator.js';
import { supplierOf } from './internal/lazyAuthentication.js';
import { DEFAULT_FACTORY, managersOf } from './internal/managersOf.js';
import { SecurityExpressionOperations } from './SecurityExpressionOperations.js';

const DENY_ALL = new DenyAllPermissionEvaluator();

/** The object whose members are an expression's bare names. A subclass adds checks of its own by adding methods. */
@Implements(SecurityExpressionOperations)
export abstract class SecurityExpressionRoot<T = unknown> implements SecurityExpressionOperations {
  readonly read: string = 'read';
  readonly write: string = 'write';
  readonly create: string = 'create';
  readonly delete: string = 'delete';
  readonly admin: string = 'administration';

  readonly #supplier: Supplier<Authentication>;
  readonly #object: T;
  #authentication: Authentication | undefined;
  #managers: Required<AuthorizationManagerFactory<T>> = managersOf<T>(DEFAULT_FACTORY);
  #rolePrefix = 'ROLE_';
  #permissionEvaluator: PermissionEvaluator = DENY_ALL;

  /** A supplier is called at most once, and only if the expression needs the user. */
  constructor(authentication: Supplier<Authentication> | Authentication, object?: T) {
    this.#supplier = supplierOf(authentication);
    this.#object = object as T;
  }

  hasAuthority(authority: string): Awaitable<boolean> {
    return this.#grants(this.#managers.hasAuthority(authority));
  }

  hasAnyAuthority(...authorities: string[]): Awaitable<boolean> {
    return this.#grants(this.#managers.hasAnyAuthority(...authorities.flat()));
  }

  hasAllAuthorities(...authorities: string[]): Awaitable<boolean> {
    return this.#grants(this.#managers.hasAllAuthorities(...authorities.flat()));
  }

  hasRole(role: string): Awaitable<boolean> {
    return this.#grants(this.#managers.hasRole(this.#withoutPrefix(role)));
  }

  hasAnyRole(...roles: string[]): Awaitable<boolean> {
    return this.#grants(this.#managers.hasAnyRole(...roles.flat().map((role) => this.#withoutPrefix(role))));
  }

  hasAllRoles(...roles: string[]): Awaitable<boolean> {
    return this.#grants(this.#managers.hasAllRoles(...roles.flat().map((role) => this.#withoutPrefix(role))));
  }

  getAuthentication(): Authentication {
    this.#authentication ??= this.#supplier();
    Assert.notNull(this.#authentication, 'The expression needs an Authentication, and there is none');
    return this.#authentication;
  }

  getPrincipal(): unknown {
    return this.getAuthentication().getPrincipal();
  }

  permitAll(): Awaitable<boolean> {
    return this.#grants(this.#managers.permitAll());
  }

  denyAll(): Awaitable<boolean> {
    return this.#grants(this.#managers.denyAll());
  }

  isAnonymous(): Awaitable<boolean> {
    return this.#grants(this.#managers.anonymous());
  }

  isAuthenticated(): Awaitable<boolean> {
    return this.#grants(this.#managers.authenticated());
  }

  isRememberMe(): Awaitable<boolean> {
    return this.#grants(this.#managers.rememberMe());
  }

  isFullyAuthenticated(): Awaitable<boolean> {
    return this.#grants(this.#managers.fullyAuthenticated());
  }

  hasPermission(target: unknown, permissionOrType: unknown, permission?: unknown): Awaitable<boolean> {
    const rest: [unknown, unknown?] = permission === undefined ? [permissionOrType] : [permissionOrType, permission];
    return this.#permissionEvaluator.hasPermission(this.getAuthentication(), target, ...rest);
  }

  setAuthorizationManagerFactory(factory: AuthorizationManagerFactory<T>): void {
    Assert.notNull(factory, 'setAuthorizationManagerFactory needs a factory');
    this.#managers = managersOf(factory);
  }

  setPermissionEvaluator(permissionEvaluator: PermissionEvaluator): void {
    Assert.notNull(permissionEvaluator, 'setPermissionEvaluator needs an evaluator');
    this.#permissionEvaluator = permissionEvaluator;
  }

  /** @internal The prefix that `hasRole` lets an expression spell out. The factory adds it. */
  useRolePrefix(rolePrefix: string): void {
    this.#rolePrefix = rolePrefix;
  }

  #withoutPrefix(role: string): string {
    Assert.isInstanceOf(String, role, 'A role must be text');
    return role.startsWith(this.#rolePrefix) ? role.slice(this.#rolePrefix.length) : role;
  }

  #grants(manager: AuthorizationManager<T>): Awaitable<boolean> {
    const decision = decide(manager, () => this.getAuthentication(), this.#object);
    return andThen(decision, (result) => result !== null && isGranted(result));
  }
}
