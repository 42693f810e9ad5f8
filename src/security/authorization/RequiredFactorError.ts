import { Assert } from '../../lang/Assert.js';
import type { RequiredFactor } from './RequiredFactor.js';

/** Why a required factor did not count: it is missing, or too old. */
export class RequiredFactorError {
  readonly #factor: RequiredFactor;
  readonly #expired: boolean;

  private constructor(factor: RequiredFactor, expired: boolean) {
    Assert.notNull(factor, 'A RequiredFactorError needs its factor');
    Assert.isTrue(!expired || factor.getValidDuration() !== null, 'A factor with no validDuration cannot expire');
    this.#factor = factor;
    this.#expired = expired;
  }

  static createMissing(requiredFactor: RequiredFactor): RequiredFactorError {
    return new RequiredFactorError(requiredFactor, false);
  }

  static createExpired(requiredFactor: RequiredFactor): RequiredFactorError {
    return new RequiredFactorError(requiredFactor, true);
  }

  getRequiredFactor(): RequiredFactor {
    return this.#factor;
  }

  isExpired(): boolean {
    return this.#expired;
  }

  isMissing(): boolean {
    return !this.#expired;
  }

  equals(other: unknown): boolean {
    return other instanceof RequiredFactorError && other.#expired === this.#expired && other.#factor.equals(this.#factor);
  }

  toString(): string {
    return `${this.#factor.toString()} (${this.#expired ? 'expired' : 'missing'})`;
  }
}
