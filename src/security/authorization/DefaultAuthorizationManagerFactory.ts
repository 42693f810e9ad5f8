import { Assert } from '../../lang/Assert.js';
import type { Lambda } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { RoleHierarchy } from '../access/hierarchicalroles/RoleHierarchy.js';
import type { AuthenticationTrustResolver } from '../authentication/AuthenticationTrustResolver.js';
import { AuthenticationTrustResolverImpl } from '../authentication/AuthenticationTrustResolverImpl.js';
import { AllAuthoritiesAuthorizationManager } from './AllAuthoritiesAuthorizationManager.js';
import { AuthenticatedAuthorizationManager } from './AuthenticatedAuthorizationManager.js';
import { AuthorityAuthorizationManager } from './AuthorityAuthorizationManager.js';
import { AuthorizationDecision } from './AuthorizationDecision.js';
import { AuthorizationManager } from './AuthorizationManager.js';
import { AuthorizationManagerFactory } from './AuthorizationManagerFactory.js';
import { AuthorizationManagers } from './AuthorizationManagers.js';
import { NO_HIERARCHY } from './internal/authorities.js';
import { SingleResultAuthorizationManager } from './SingleResultAuthorizationManager.js';

/** The usual rules, sharing one role prefix, hierarchy and trust resolver. */
@Implements(AuthorizationManagerFactory)
export class DefaultAuthorizationManagerFactory<T = unknown> implements AuthorizationManagerFactory<T> {
  #trustResolver: AuthenticationTrustResolver = new AuthenticationTrustResolverImpl();
  #hierarchy = NO_HIERARCHY;
  #rolePrefix = 'ROLE_';
  #additional: AuthorizationManager<T> | null = null;

  setTrustResolver(trustResolver: AuthenticationTrustResolver): void {
    Assert.notNull(trustResolver, 'setTrustResolver needs a resolver');
    this.#trustResolver = trustResolver;
  }

  setRoleHierarchy(roleHierarchy: Lambda<RoleHierarchy, 'getReachableGrantedAuthorities'>): void {
    this.#hierarchy = RoleHierarchy.of(roleHierarchy);
  }

  /** `ROLE_` by default. */
  setRolePrefix(rolePrefix: string): void {
    Assert.notNull(rolePrefix, 'setRolePrefix needs a prefix; pass "" for none');
    this.#rolePrefix = rolePrefix;
  }

  /** A further condition, checked first, on every rule but `permitAll`, `denyAll` and `anonymous`. */
  setAdditionalAuthorization(additionalAuthorization: Lambda<AuthorizationManager<T>, 'authorize'> | null): void {
    this.#additional = additionalAuthorization === null ? null : AuthorizationManager.of(additionalAuthorization);
  }

  permitAll(): AuthorizationManager<T> {
    return SingleResultAuthorizationManager.permitAll();
  }

  denyAll(): AuthorizationManager<T> {
    return SingleResultAuthorizationManager.denyAll();
  }

  hasRole(role: string): AuthorizationManager<T> {
    return this.hasAnyRole(role);
  }

  hasAnyRole(...roles: string[]): AuthorizationManager<T> {
    return this.#byAuthority(AuthorityAuthorizationManager.hasAnyRole(this.#rolePrefix, roles));
  }

  hasAllRoles(...roles: string[]): AuthorizationManager<T> {
    return this.#byAuthority(AllAuthoritiesAuthorizationManager.hasAllPrefixedAuthorities(this.#rolePrefix, ...roles));
  }

  hasAuthority(authority: string): AuthorizationManager<T> {
    return this.#byAuthority(AuthorityAuthorizationManager.hasAuthority(authority));
  }

  hasAnyAuthority(...authorities: string[]): AuthorizationManager<T> {
    return this.#byAuthority(AuthorityAuthorizationManager.hasAnyAuthority(...authorities));
  }

  hasAllAuthorities(...authorities: string[]): AuthorizationManager<T> {
    return this.#byAuthority(AllAuthoritiesAuthorizationManager.hasAllAuthorities(...authorities));
  }

  authenticated(): AuthorizationManager<T> {
    return this.#withAdditional(this.#byTrust(AuthenticatedAuthorizationManager.authenticated()));
  }

  fullyAuthenticated(): AuthorizationManager<T> {
    return this.#withAdditional(this.#byTrust(AuthenticatedAuthorizationManager.fullyAuthenticated()));
  }

  rememberMe(): AuthorizationManager<T> {
    return this.#withAdditional(this.#byTrust(AuthenticatedAuthorizationManager.rememberMe()));
  }

  anonymous(): AuthorizationManager<T> {
    return this.#byTrust(AuthenticatedAuthorizationManager.anonymous());
  }

  #byAuthority(manager: AuthorityAuthorizationManager<T> | AllAuthoritiesAuthorizationManager<T>): AuthorizationManager<T> {
    manager.setRoleHierarchy(this.#hierarchy);
    return this.#withAdditional(manager);
  }

  #byTrust(manager: AuthenticatedAuthorizationManager<T>): AuthorizationManager<T> {
    manager.setTrustResolver(this.#trustResolver);
    return manager;
  }

  #withAdditional(manager: AuthorizationManager<T>): AuthorizationManager<T> {
    return this.#additional ? AuthorizationManagers.allOf(new AuthorizationDecision(false), this.#additional, manager) : manager;
  }
}
