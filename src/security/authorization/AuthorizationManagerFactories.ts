import { Assert } from '../../lang/Assert.js';
import type { Consumer, Predicate } from '../../lang/Functions.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import type { Authentication } from '../core/Authentication.js';
import { AllRequiredFactorsAuthorizationManager } from './AllRequiredFactorsAuthorizationManager.js';
import { ConditionalAuthorizationManager } from './ConditionalAuthorizationManager.js';
import { DefaultAuthorizationManagerFactory } from './DefaultAuthorizationManagerFactory.js';
import { RequiredFactor } from './RequiredFactor.js';

/** Ready-made factories of rules. */
export abstract class AuthorizationManagerFactories {
  /** Starts a factory whose rules also require factors, except `permitAll`, `denyAll` and `anonymous`. */
  static multiFactor<T>(): AuthorizationManagerFactories.AdditionalRequiredFactorsBuilder<T> {
    return new AuthorizationManagerFactories.AdditionalRequiredFactorsBuilder();
  }
}

export namespace AuthorizationManagerFactories {
  /** Says which factors are required, and of whom. */
  export class AdditionalRequiredFactorsBuilder<T = unknown> {
    readonly #factors = AllRequiredFactorsAuthorizationManager.builder<T>();
    #condition: Predicate<Authentication> | null = null;

    /** Requires the factors only of callers who meet the condition. */
    when(condition: Predicate<Authentication>): this {
      Assert.notNull(condition, 'when() needs a condition');
      this.#condition = condition;
      return this;
    }

    /** Derives the condition from the present one, which is null if there is none yet. */
    withWhen(change: (condition: Predicate<Authentication> | null) => Predicate<Authentication> | null): this {
      this.#condition = change(this.#condition);
      return this;
    }

    requireFactors(...authorities: string[]): this;
    requireFactors(factors: Consumer<AllRequiredFactorsAuthorizationManager.Builder<T>>): this;
    requireFactors(...args: (string | Consumer<AllRequiredFactorsAuthorizationManager.Builder<T>>)[]): this {
      for (const each of args) {
        if (typeof each === 'function') requireSync(each(this.#factors), this, 'requireFactors');
        else this.#factors.requireFactor(RequiredFactor.withAuthority(each).build());
      }
      return this;
    }

    requireFactor(factor: Consumer<RequiredFactor.Builder>): this {
      this.#factors.requireFactor(factor);
      return this;
    }

    build(): DefaultAuthorizationManagerFactory<T> {
      const factors = this.#factors.build();
      const factory = new DefaultAuthorizationManagerFactory<T>();
      factory.setAdditionalAuthorization(
        this.#condition ? ConditionalAuthorizationManager.when<T>(this.#condition).whenTrue(factors).build() : factors,
      );
      return factory;
    }
  }
}
