import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda, Supplier } from '../../lang/Functions.js';
import { andThen } from '../../lang/internal/awaitables.js';
import { describeType } from '../../lang/internal/interfaces.js';
import type { Authentication } from '../core/Authentication.js';
import { AuthorizationManager } from './AuthorizationManager.js';
import type { AuthorizationResult } from './AuthorizationResult.js';
import { BuiltInManager } from './internal/BuiltInManager.js';
import { decide, describe } from './internal/results.js';
import { SingleResultAuthorizationManager } from './SingleResultAuthorizationManager.js';

type Condition = (authentication: Authentication) => Awaitable<boolean>;

/** Chooses between two managers by who the caller is. With no caller, the condition counts as false. */
export class ConditionalAuthorizationManager<T = unknown> extends BuiltInManager<T> {
  readonly #condition: Condition;
  readonly #whenTrue: AuthorizationManager<T>;
  readonly #whenFalse: AuthorizationManager<T>;

  /** @internal */
  constructor(condition: Condition, whenTrue: AuthorizationManager<T>, whenFalse: AuthorizationManager<T>) {
    super();
    this.#condition = condition;
    this.#whenTrue = whenTrue;
    this.#whenFalse = whenFalse;
  }

  /** The condition may be `async`, and must give a boolean. */
  static when<T>(condition: (authentication: Authentication) => Awaitable<boolean>): ConditionalAuthorizationManager.Builder<T> {
    Assert.isTrue(typeof condition === 'function', 'when() needs a function of the Authentication');
    return new ConditionalAuthorizationManager.Builder(condition);
  }

  authorize(authentication: Supplier<Authentication>, object: T): Awaitable<AuthorizationResult | null> {
    const caller = authentication();
    return andThen(caller != null && this.#condition(caller), (met) => {
      Assert.state(typeof met === 'boolean', () => `The condition of when() gave ${describeType(met)}. Return true or false.`);
      return decide(met ? this.#whenTrue : this.#whenFalse, authentication, object);
    });
  }

  override toString(): string {
    return `when(condition, ${describe(this.#whenTrue)}, ${describe(this.#whenFalse)})`;
  }
}

export namespace ConditionalAuthorizationManager {
  /** Takes the two managers. */
  export class Builder<T = unknown> {
    readonly #condition: Condition;
    #whenTrue: AuthorizationManager<T> | null = null;
    #whenFalse: AuthorizationManager<T> = SingleResultAuthorizationManager.permitAll();

    /** @internal */
    constructor(condition: Condition) {
      this.#condition = condition;
    }

    whenTrue(manager: Lambda<AuthorizationManager<T>, 'authorize'>): this {
      this.#whenTrue = AuthorizationManager.of(manager);
      return this;
    }

    /** By default, everyone else is let through. */
    whenFalse(manager: Lambda<AuthorizationManager<T>, 'authorize'>): this {
      this.#whenFalse = AuthorizationManager.of(manager);
      return this;
    }

    build(): ConditionalAuthorizationManager<T> {
      Assert.state(this.#whenTrue !== null, 'Call whenTrue(manager) before build()');
      return new ConditionalAuthorizationManager(this.#condition, this.#whenTrue, this.#whenFalse);
    }
  }
}
