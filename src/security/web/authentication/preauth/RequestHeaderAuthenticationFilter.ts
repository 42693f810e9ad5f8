import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { AbstractPreAuthenticatedProcessingFilter } from './AbstractPreAuthenticatedProcessingFilter.js';
import { PreAuthenticatedCredentialsNotFoundException } from './PreAuthenticatedCredentialsNotFoundException.js';

/**
 * Takes the user's name from a header, `SM_USER` by default. Anyone can send a header: use this only behind a gateway that sets or
 * removes it on every request.
 */
export class RequestHeaderAuthenticationFilter extends AbstractPreAuthenticatedProcessingFilter {
  #principalHeader = 'SM_USER';
  #credentialsHeader: string | null = null;
  #required = true;

  protected getPreAuthenticatedPrincipal(request: HttpServletRequest): Awaitable<unknown> {
    const principal = request.getHeader(this.#principalHeader);
    if (principal !== null || !this.#required) return principal;
    throw new PreAuthenticatedCredentialsNotFoundException(
      `The request has no ${this.#principalHeader} header. To let such requests pass, call setExceptionIfHeaderMissing(false).`,
    );
  }

  protected getPreAuthenticatedCredentials(request: HttpServletRequest): Awaitable<unknown> {
    return this.#credentialsHeader === null ? 'N/A' : request.getHeader(this.#credentialsHeader);
  }

  setPrincipalRequestHeader(name: string): void {
    Assert.hasText(name, 'The principal header needs a name');
    this.#principalHeader = name;
  }

  /** None by default. */
  setCredentialsRequestHeader(name: string): void {
    Assert.hasText(name, 'The credentials header needs a name');
    this.#credentialsHeader = name;
  }

  /** True by default. */
  @Takes(Boolean)
  setExceptionIfHeaderMissing(exceptionIfHeaderMissing: boolean): void {
    this.#required = exceptionIfHeaderMissing;
  }
}
