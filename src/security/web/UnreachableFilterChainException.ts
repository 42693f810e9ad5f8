import { IllegalArgumentException } from '../../lang/Exceptions.js';
import type { SecurityFilterChain } from './SecurityFilterChain.js';

/** A chain can never be chosen, because one before it takes all of its requests. */
export class UnreachableFilterChainException extends IllegalArgumentException {
  readonly #filterChain: SecurityFilterChain;
  readonly #unreachableFilterChain: SecurityFilterChain;

  constructor(message: string, filterChain: SecurityFilterChain, unreachableFilterChain: SecurityFilterChain) {
    super(message);
    this.#filterChain = filterChain;
    this.#unreachableFilterChain = unreachableFilterChain;
  }

  /** The earlier chain. */
  getFilterChain(): SecurityFilterChain {
    return this.#filterChain;
  }

  getUnreachableFilterChain(): SecurityFilterChain {
    return this.#unreachableFilterChain;
  }
}
