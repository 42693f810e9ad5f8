import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda, Supplier } from '../../lang/Functions.js';
import { andThen } from '../../lang/internal/awaitables.js';
import type { Authentication } from '../core/Authentication.js';
import { AllAuthoritiesAuthorizationManager } from './AllAuthoritiesAuthorizationManager.js';
import { AuthorizationDecision } from './AuthorizationDecision.js';
import type { AuthorizationResult } from './AuthorizationResult.js';
import { BuiltInManager } from './internal/BuiltInManager.js';
import { RequiredAuthoritiesRepository } from './RequiredAuthoritiesRepository.js';

/** Grants to a caller who holds all that a repository requires of them. */
export class RequiredAuthoritiesAuthorizationManager<T = unknown> extends BuiltInManager<T> {
  readonly #repository: RequiredAuthoritiesRepository;

  constructor(authorities: Lambda<RequiredAuthoritiesRepository, 'findRequiredAuthorities'>) {
    super();
    this.#repository = RequiredAuthoritiesRepository.of(authorities);
  }

  authorize(authentication: Supplier<Authentication | null>, object: T): Awaitable<AuthorizationResult> {
    const caller = authentication();
    return andThen(caller == null ? [] : this.#repository.findRequiredAuthorities(caller.getName()), (required) =>
      required.length === 0
        ? new AuthorizationDecision(true)
        : AllAuthoritiesAuthorizationManager.hasAllAuthorities(required).authorize(authentication, object),
    );
  }
}
