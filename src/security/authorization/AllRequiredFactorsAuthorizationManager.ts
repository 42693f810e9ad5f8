import { Assert } from '../../lang/Assert.js';
import { Clock } from '../../lang/Clock.js';
import type { Consumer, Supplier } from '../../lang/Functions.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import type { Authentication } from '../core/Authentication.js';
import { FactorGrantedAuthority } from '../core/authority/FactorGrantedAuthority.js';
import type { GrantedAuthority } from '../core/GrantedAuthority.js';
import { AuthorizationManager } from './AuthorizationManager.js';
import { FactorAuthorizationDecision } from './FactorAuthorizationDecision.js';
import { BuiltInManager } from './internal/BuiltInManager.js';
import { RequiredFactor } from './RequiredFactor.js';
import { RequiredFactorError } from './RequiredFactorError.js';

/** Grants to a caller who has logged in with every one of some factors, each recently enough. */
export class AllRequiredFactorsAuthorizationManager<T = unknown> extends BuiltInManager<T> {
  readonly #factors: readonly RequiredFactor[];
  #clock = Clock.systemUTC();

  /** @internal */
  constructor(factors: readonly RequiredFactor[]) {
    super();
    Assert.state(factors.length > 0, 'At least one factor must be required. Call requireFactor() before build().');
    this.#factors = [...factors];
  }

  static builder<T>(): AllRequiredFactorsAuthorizationManager.Builder<T> {
    return new AllRequiredFactorsAuthorizationManager.Builder();
  }

  /** Grants if one of the combinations does. A denial lists what each of them lacks. */
  static anyOf<T>(...managers: AllRequiredFactorsAuthorizationManager<T>[]): AuthorizationManager<T> {
    Assert.notEmpty(managers, 'anyOf() needs at least one combination of factors');
    Assert.noNullElements(managers, 'anyOf() was given null for a combination of factors');
    const any = AuthorizationManager.of<T>((authentication, object) => {
      const decisions = managers.map((manager) => manager.authorize(authentication, object));
      const errors = decisions.flatMap((decision) => decision.getFactorErrors());
      const distinct = errors.filter((error, index) => errors.findIndex((other) => other.equals(error)) === index);
      return decisions.find((decision) => decision.isGranted()) ?? new FactorAuthorizationDecision(distinct);
    });
    return Object.assign(any, { toString: () => `anyOf(${managers.join(', ')})` });
  }

  setClock(clock: Clock): void {
    Assert.notNull(clock, 'setClock needs a clock');
    this.#clock = clock;
  }

  authorize(authentication: Supplier<Authentication | null>, _object: T): FactorAuthorizationDecision {
    const caller = authentication();
    const held = caller?.isAuthenticated() === true ? caller.getAuthorities() : [];
    return new FactorAuthorizationDecision(this.#factors.flatMap((factor) => this.#check(factor, held) ?? []));
  }

  override toString(): string {
    return `hasAllFactors(${this.#factors.join(', ')})`;
  }

  #check(factor: RequiredFactor, held: readonly GrantedAuthority[]): RequiredFactorError | null {
    const proof = held.find((authority) => authority.getAuthority() === factor.getAuthority());
    if (!proof) return RequiredFactorError.createMissing(factor);
    const lifetime = factor.getValidDuration();
    if (lifetime === null) return null;
    const age = proof instanceof FactorGrantedAuthority ? this.#clock.millis() - proof.getIssuedAt().getTime() : Infinity;
    return age < lifetime.toMillis() ? null : RequiredFactorError.createExpired(factor);
  }
}

export namespace AllRequiredFactorsAuthorizationManager {
  /** Collects the factors. */
  export class Builder<T = unknown> {
    readonly #factors: RequiredFactor[] = [];

    requireFactor(factor: RequiredFactor | Consumer<RequiredFactor.Builder>): this {
      if (typeof factor === 'function') {
        const builder = RequiredFactor.builder();
        requireSync(factor(builder), this, 'requireFactor');
        this.#factors.push(builder.build());
      } else {
        Assert.isInstanceOf(RequiredFactor, factor, 'requireFactor takes a factor, or a function that describes one');
        this.#factors.push(factor);
      }
      return this;
    }

    build(): AllRequiredFactorsAuthorizationManager<T> {
      return new AllRequiredFactorsAuthorizationManager(this.#factors);
    }
  }
}
