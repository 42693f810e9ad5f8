import { Assert } from '../../../lang/Assert.js';
import { describeType } from '../../../lang/internal/interfaces.js';

/** A CompromisedPasswordChecker's answer. */
export class CompromisedPasswordDecision {
  readonly #compromised: boolean;

  constructor(compromised: boolean) {
    Assert.isTrue(
      typeof compromised === 'boolean',
      () => `A decision must be true or false, but got ${describeType(compromised)}`,
    );
    this.#compromised = compromised;
  }

  isCompromised(): boolean {
    return this.#compromised;
  }
}
