import { Assert } from '../../lang/Assert.js';
import type { Supplier } from '../../lang/Functions.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import type { AuthenticationTrustResolver } from '../authentication/AuthenticationTrustResolver.js';
import { AuthenticationTrustResolverImpl } from '../authentication/AuthenticationTrustResolverImpl.js';
import { isAuthenticated, isFullyAuthenticated } from '../authentication/internal/trust.js';
import type { Authentication } from '../core/Authentication.js';
import { AuthorizationDecision } from './AuthorizationDecision.js';
import type { AuthorizationResult } from './AuthorizationResult.js';
import { BuiltInManager } from './internal/BuiltInManager.js';

type Test = (resolver: AuthenticationTrustResolver, caller: Authentication) => boolean;

const GRANTED = new AuthorizationDecision(true);
const DENIED = new AuthorizationDecision(false);

const isAnonymous: Test = (resolver, caller) => requireSync(resolver.isAnonymous(caller), resolver, 'isAnonymous');
const isRememberMe: Test = (resolver, caller) => requireSync(resolver.isRememberMe(caller), resolver, 'isRememberMe');

/** Grants by how the caller logged in. A new one grants to anybody who has. */
export class AuthenticatedAuthorizationManager<T = unknown> extends BuiltInManager<T> {
  #name = 'authenticated';
  #test: Test = isAuthenticated;
  #trustResolver: AuthenticationTrustResolver = new AuthenticationTrustResolverImpl();

  static authenticated<T>(): AuthenticatedAuthorizationManager<T> {
    return new AuthenticatedAuthorizationManager();
  }

  /** Logged in, and not merely remembered. */
  static fullyAuthenticated<T>(): AuthenticatedAuthorizationManager<T> {
    return new AuthenticatedAuthorizationManager<T>().#testing('fullyAuthenticated', isFullyAuthenticated);
  }

  static rememberMe<T>(): AuthenticatedAuthorizationManager<T> {
    return new AuthenticatedAuthorizationManager<T>().#testing('rememberMe', isRememberMe);
  }

  static anonymous<T>(): AuthenticatedAuthorizationManager<T> {
    return new AuthenticatedAuthorizationManager<T>().#testing('anonymous', isAnonymous);
  }

  setTrustResolver(trustResolver: AuthenticationTrustResolver): void {
    Assert.notNull(trustResolver, 'setTrustResolver needs a resolver');
    this.#trustResolver = trustResolver;
  }

  authorize(authentication: Supplier<Authentication | null>, _object: T): AuthorizationResult {
    const caller = authentication();
    return caller != null && this.#test(this.#trustResolver, caller) === true ? GRANTED : DENIED;
  }

  override toString(): string {
    return this.#name;
  }

  #testing(name: string, test: Test): this {
    this.#name = name;
    this.#test = test;
    return this;
  }
}
