import type { AuthorizationManager } from '../../../authorization/AuthorizationManager.js';
import { DefaultOAuth2AuthorizationManagerFactory } from './DefaultOAuth2AuthorizationManagerFactory.js';

/** Rules by scope, for `access(...)`. The scope `read` is the authority `SCOPE_read`. */
export abstract class OAuth2AuthorizationManagers {
  static hasScope<T>(scope: string): AuthorizationManager<T> {
    return new DefaultOAuth2AuthorizationManagerFactory<T>().hasScope(scope);
  }

  static hasAnyScope<T>(...scopes: string[]): AuthorizationManager<T> {
    return new DefaultOAuth2AuthorizationManagerFactory<T>().hasAnyScope(...scopes);
  }

  static hasAllScopes<T>(...scopes: string[]): AuthorizationManager<T> {
    return new DefaultOAuth2AuthorizationManagerFactory<T>().hasAllScopes(...scopes);
  }
}
