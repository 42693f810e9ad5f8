import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { ApplicationContextAware } from '../../../context/ApplicationContextAware.js';
import { Assert } from '../../../lang/Assert.js';
import type { Lambda, Supplier } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import type { AuthenticationTrustResolver } from '../../authentication/AuthenticationTrustResolver.js';
import type { AuthorizationManagerFactory } from '../../authorization/AuthorizationManagerFactory.js';
import { DefaultAuthorizationManagerFactory } from '../../authorization/DefaultAuthorizationManagerFactory.js';
import type { Authentication } from '../../core/Authentication.js';
import type { EvaluationContext } from '../../expression/EvaluationContext.js';
import { RoleHierarchy } from '../hierarchicalroles/RoleHierarchy.js';
import type { PermissionEvaluator } from '../PermissionEvaluator.js';
import { DenyAllPermissionEvaluator } from './DenyAllPermissionEvaluator.js';
import { lazyAuthentication } from './internal/lazyAuthentication.js';
import { SecurityExpressionHandler } from './SecurityExpressionHandler.js';
import type { SecurityExpressionOperations } from './SecurityExpressionOperations.js';
import type { SecurityExpressionRoot } from './SecurityExpressionRoot.js';

/** Gives expressions a root object, made by the subclass, and the application's beans. */
@Implements(SecurityExpressionHandler, ApplicationContextAware)
export abstract class AbstractSecurityExpressionHandler<T = unknown>
  implements SecurityExpressionHandler<T>, ApplicationContextAware
{
  readonly #defaultFactory = new DefaultAuthorizationManagerFactory<T>();
  #factory: AuthorizationManagerFactory<T> = this.#defaultFactory;
  #permissionEvaluator: PermissionEvaluator = new DenyAllPermissionEvaluator();
  #roleHierarchy: RoleHierarchy | null = null;
  #rolePrefix = 'ROLE_';
  #context: ApplicationContext | null = null;

  createEvaluationContext(authentication: Supplier<Authentication>, invocation: T): EvaluationContext {
    const context = this.#context;
    const root = this.createSecurityExpressionRoot(lazyAuthentication(authentication), invocation);
    return context ? { root, bean: (name) => context.getBean(name) } : { root };
  }

  /**
   * Makes the root for one evaluation. Where there is no user, any use of `authentication` throws, and an expression such as
   * `permitAll` that needs none still works.
   */
  protected abstract createSecurityExpressionRoot(authentication: Authentication, invocation: T): SecurityExpressionOperations;

  /** Replaces the default factory, and with it the role prefix, hierarchy and trust resolver set here. */
  setAuthorizationManagerFactory(factory: AuthorizationManagerFactory<T>): void {
    Assert.notNull(factory, 'setAuthorizationManagerFactory needs a factory');
    this.#factory = factory;
  }

  protected getAuthorizationManagerFactory(): AuthorizationManagerFactory<T> {
    return this.#factory;
  }

  protected getPermissionEvaluator(): PermissionEvaluator {
    return this.#permissionEvaluator;
  }

  setPermissionEvaluator(permissionEvaluator: PermissionEvaluator): void {
    Assert.notNull(permissionEvaluator, 'setPermissionEvaluator needs an evaluator');
    this.#permissionEvaluator = permissionEvaluator;
  }

  protected getRoleHierarchy(): RoleHierarchy | null {
    return this.#roleHierarchy;
  }

  setRoleHierarchy(roleHierarchy: Lambda<RoleHierarchy, 'getReachableGrantedAuthorities'>): void {
    this.#roleHierarchy = RoleHierarchy.of(roleHierarchy);
    this.#defaultFactory.setRoleHierarchy(this.#roleHierarchy);
  }

  setTrustResolver(trustResolver: AuthenticationTrustResolver): void {
    this.#defaultFactory.setTrustResolver(trustResolver);
  }

  /** `ROLE_` by default; null or empty means none. */
  setDefaultRolePrefix(rolePrefix: string | null): void {
    this.#rolePrefix = rolePrefix ?? '';
    this.#defaultFactory.setRolePrefix(this.#rolePrefix);
  }

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  /** Gives a new root this handler's factory, permission evaluator and role prefix. */
  protected configureRoot<R extends SecurityExpressionRoot<T>>(root: R): R {
    root.setAuthorizationManagerFactory(this.getAuthorizationManagerFactory());
    root.setPermissionEvaluator(this.getPermissionEvaluator());
    root.useRolePrefix(this.#rolePrefix);
    return root;
  }
}
