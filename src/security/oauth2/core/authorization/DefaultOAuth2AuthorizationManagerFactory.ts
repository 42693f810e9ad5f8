import type { AuthorizationManager } from '../../../authorization/AuthorizationManager.js';
import type { AuthorizationManagerFactory } from '../../../authorization/AuthorizationManagerFactory.js';
import { DefaultAuthorizationManagerFactory } from '../../../authorization/DefaultAuthorizationManagerFactory.js';
import { completeFactory } from '../../../authorization/internal/completeFactory.js';
import { required } from '../../../web/internal/required.js';
import { authorityOfScope } from '../internal/authorityOfScope.js';
import { OAuth2AuthorizationManagerFactory } from './OAuth2AuthorizationManagerFactory.js';

/** Makes rules by scope through an AuthorizationManagerFactory, so that its role hierarchy and required factors apply. */
export class DefaultOAuth2AuthorizationManagerFactory<T = unknown> extends OAuth2AuthorizationManagerFactory<T> {
  readonly #factory: ReturnType<typeof completeFactory<T>>;
  #prefix = 'SCOPE_';

  constructor(factory: AuthorizationManagerFactory<T> = new DefaultAuthorizationManagerFactory<T>()) {
    super();
    this.#factory = completeFactory(factory);
  }

  /** `SCOPE_` by default. */
  setScopePrefix(scopePrefix: string): void {
    this.#prefix = required(scopePrefix, 'prefix');
  }

  override hasScope(scope: string): AuthorizationManager<T> {
    return this.#factory.hasAuthority(authorityOfScope(scope, this.#prefix));
  }

  override hasAnyScope(...scopes: string[]): AuthorizationManager<T> {
    return this.#factory.hasAnyAuthority(...this.#authoritiesOf(scopes));
  }

  override hasAllScopes(...scopes: string[]): AuthorizationManager<T> {
    return this.#factory.hasAllAuthorities(...this.#authoritiesOf(scopes));
  }

  #authoritiesOf(scopes: string[]): string[] {
    return scopes.map((scope) => authorityOfScope(scope, this.#prefix));
  }
}
