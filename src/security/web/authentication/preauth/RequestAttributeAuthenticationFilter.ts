import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { AbstractPreAuthenticatedProcessingFilter } from './AbstractPreAuthenticatedProcessingFilter.js';
import { PreAuthenticatedCredentialsNotFoundException } from './PreAuthenticatedCredentialsNotFoundException.js';

/** Takes the user from a request attribute, `REMOTE_USER` by default, which an earlier filter has set. */
export class RequestAttributeAuthenticationFilter extends AbstractPreAuthenticatedProcessingFilter {
  #principalAttribute = 'REMOTE_USER';
  #credentialsAttribute: string | null = null;
  #required = true;

  protected getPreAuthenticatedPrincipal(request: HttpServletRequest): Awaitable<unknown> {
    const principal = request.getAttribute(this.#principalAttribute);
    if (principal !== null || !this.#required) return principal;
    throw new PreAuthenticatedCredentialsNotFoundException(
      `The request has no ${this.#principalAttribute} attribute. To let such requests pass, call setExceptionIfVariableMissing(false).`,
    );
  }

  protected getPreAuthenticatedCredentials(request: HttpServletRequest): Awaitable<unknown> {
    return this.#credentialsAttribute === null ? 'N/A' : request.getAttribute(this.#credentialsAttribute);
  }

  setPrincipalEnvironmentVariable(name: string): void {
    Assert.hasText(name, 'The principal attribute needs a name');
    this.#principalAttribute = name;
  }

  /** None by default. */
  setCredentialsEnvironmentVariable(name: string): void {
    Assert.hasText(name, 'The credentials attribute needs a name');
    this.#credentialsAttribute = name;
  }

  /** True by default. */
  @Takes(Boolean)
  setExceptionIfVariableMissing(exceptionIfVariableMissing: boolean): void {
    this.#required = exceptionIfVariableMissing;
  }
}
