import { Assert } from '../../lang/Assert.js';
import { RuntimeException } from '../../lang/Exceptions.js';
import type { Authentication } from './Authentication.js';

/** The root of all reasons why a user is not logged in. */
export abstract class AuthenticationException extends RuntimeException {
  #authenticationRequest: Authentication | null = null;

  /** The attempt that failed, if known. It may hold a password. */
  getAuthenticationRequest(): Authentication | null {
    return this.#authenticationRequest;
  }

  setAuthenticationRequest(authenticationRequest: Authentication): void {
    Assert.notNull(authenticationRequest, 'An authentication request is required');
    this.#authenticationRequest = authenticationRequest;
  }
}
