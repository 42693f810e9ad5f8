import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda, Supplier } from '../../lang/Functions.js';
import { andThen } from '../../lang/internal/awaitables.js';
import type { Authentication } from '../core/Authentication.js';
import { AuthorizationDecision } from './AuthorizationDecision.js';
import { AuthorizationManager } from './AuthorizationManager.js';
import type { AuthorizationResult } from './AuthorizationResult.js';
import { BuiltInManager } from './internal/BuiltInManager.js';
import { decide, describe, isGranted } from './internal/results.js';

type Member<T> = Lambda<AuthorizationManager<T>, 'authorize'>;
type Answer = Awaitable<AuthorizationResult | null>;

/** Combines managers. They are asked in turn, and no further than is needed. */
export abstract class AuthorizationManagers {
  /** Grants if one does. If all abstain, gives the leading decision, or else denies. */
  static anyOf<T>(...managers: Member<T>[]): AuthorizationManager<T>;
  static anyOf<T>(allAbstainDecision: AuthorizationDecision | null, ...managers: Member<T>[]): AuthorizationManager<T>;
  static anyOf<T>(...args: (AuthorizationDecision | null | Member<T>)[]): AuthorizationManager<T> {
    return new Combination('anyOf', args);
  }

  /** Denies if one does. If all abstain, gives the leading decision, or else grants. */
  static allOf<T>(...managers: Member<T>[]): AuthorizationManager<T>;
  static allOf<T>(allAbstainDecision: AuthorizationDecision | null, ...managers: Member<T>[]): AuthorizationManager<T>;
  static allOf<T>(...args: (AuthorizationDecision | null | Member<T>)[]): AuthorizationManager<T> {
    return new Combination('allOf', args);
  }

  /** Reverses a decision. An abstention stays one. */
  static not<T>(manager: Member<T>): AuthorizationManager<T> {
    return new Negation(AuthorizationManager.of(manager));
  }
}

class Combination<T> extends BuiltInManager<T> {
  readonly #name: string;
  /** The answer that ends the search. */
  readonly #decisive: boolean;
  readonly #allAbstain: AuthorizationResult | null;
  readonly #managers: readonly AuthorizationManager<T>[];

  constructor(name: 'anyOf' | 'allOf', args: (AuthorizationDecision | null | Member<T>)[]) {
    super();
    this.#name = name;
    this.#decisive = name === 'anyOf';
    const [first] = args;
    const leads = first === null || first instanceof AuthorizationDecision;
    this.#allAbstain = leads ? first : new AuthorizationDecision(!this.#decisive);
    this.#managers = (args.slice(leads ? 1 : 0) as Member<T>[]).map((each) => AuthorizationManager.of(each));
  }

  authorize(authentication: Supplier<Authentication>, object: T): Answer {
    const results: AuthorizationResult[] = [];
    const ask = (index: number): Answer => {
      const manager = this.#managers[index];
      if (!manager) return results.length === 0 ? this.#allAbstain : new CompositeAuthorizationDecision(!this.#decisive, results);
      return andThen(decide(manager, authentication, object), (result) => {
        if (result !== null && isGranted(result) === this.#decisive) return result;
        if (result !== null) results.push(result);
        return ask(index + 1);
      });
    };
    return ask(0);
  }

  override toString(): string {
    return `${this.#name}(${this.#managers.map(describe).join(', ')})`;
  }
}

class Negation<T> extends BuiltInManager<T> {
  readonly #manager: AuthorizationManager<T>;

  constructor(manager: AuthorizationManager<T>) {
    super();
    this.#manager = manager;
  }

  authorize(authentication: Supplier<Authentication>, object: T): Answer {
    return andThen(
      decide(this.#manager, authentication, object),
      (result) => result && new CompositeAuthorizationDecision(!isGranted(result), [result]),
    );
  }

  override toString(): string {
    return `not(${describe(this.#manager)})`;
  }
}

class CompositeAuthorizationDecision extends AuthorizationDecision {
  readonly #results: readonly AuthorizationResult[];

  constructor(granted: boolean, results: readonly AuthorizationResult[]) {
    super(granted);
    this.#results = results;
  }

  override toString(): string {
    return `${super.toString()} from [${this.#results.map(describe).join(', ')}]`;
  }
}
