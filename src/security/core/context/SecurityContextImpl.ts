import type { Awaitable } from '../../../lang/Awaitable.js';
import { IllegalArgumentException } from '../../../lang/Exceptions.js';
import { Implements } from '../../../lang/Implements.js';
import { isPromise } from '../../../lang/internal/awaitables.js';
import { areEqual } from '../../../lang/internal/collections.js';
import type { Authentication } from '../Authentication.js';
import { textOfValue } from '../internal/principals.js';
import { SecurityContext } from './SecurityContext.js';

/** The usual SecurityContext. */
@Implements(SecurityContext)
export class SecurityContextImpl implements SecurityContext {
  #authentication: Authentication | null;

  constructor(authentication: Authentication | null = null) {
    this.#authentication = settled(authentication);
  }

  getAuthentication(): Authentication | null {
    return this.#authentication;
  }

  setAuthentication(authentication: Authentication | null): void {
    this.#authentication = settled(authentication);
  }

  equals(other: unknown): boolean {
    return other instanceof SecurityContextImpl && areEqual(this.getAuthentication(), other.getAuthentication());
  }

  toString(): string {
    return `${this.constructor.name} [Authentication=${textOfValue(this.#authentication)}]`;
  }
}

function settled(authentication: Awaitable<Authentication | null>): Authentication | null {
  if (!isPromise(authentication)) return authentication ?? null;
  authentication.then(undefined, () => undefined);
  throw new IllegalArgumentException('A SecurityContext was given a promise. Write "await" before the call to authenticate().');
}
