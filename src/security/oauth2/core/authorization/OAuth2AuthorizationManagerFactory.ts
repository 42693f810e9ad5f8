import { Interface } from '../../../../lang/internal/interfaces.js';
import { AllAuthoritiesAuthorizationManager } from '../../../authorization/AllAuthoritiesAuthorizationManager.js';
import { AuthorityAuthorizationManager } from '../../../authorization/AuthorityAuthorizationManager.js';
import type { AuthorizationManager } from '../../../authorization/AuthorizationManager.js';
import { authorityOfScope } from '../internal/authorityOfScope.js';

/** Makes rules by scope. Extend it to inherit rules for the prefix `SCOPE_`. */
@Interface({ methods: ['hasScope', 'hasAnyScope', 'hasAllScopes'] })
export abstract class OAuth2AuthorizationManagerFactory<T = unknown> {
  hasScope(scope: string): AuthorizationManager<T> {
    return AuthorityAuthorizationManager.hasAuthority(authorityOfScope(scope));
  }

  hasAnyScope(...scopes: string[]): AuthorizationManager<T> {
    return AuthorityAuthorizationManager.hasAnyAuthority(...scopes.map((scope) => authorityOfScope(scope)));
  }

  hasAllScopes(...scopes: string[]): AuthorizationManager<T> {
    return AllAuthoritiesAuthorizationManager.hasAllAuthorities(scopes.map((scope) => authorityOfScope(scope)));
  }
}
