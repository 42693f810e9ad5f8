import type { X509Certificate } from 'node:crypto';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { ChainPosition } from '../../../internal/ChainPosition.js';
import { AbstractPreAuthenticatedProcessingFilter } from '../AbstractPreAuthenticatedProcessingFilter.js';
import { SubjectX500PrincipalExtractor } from './SubjectX500PrincipalExtractor.js';
import { X509PrincipalExtractor } from './X509PrincipalExtractor.js';

/** Takes the user from the client certificate, which the container has verified. */
@ChainPosition('X509AuthenticationFilter')
export class X509AuthenticationFilter extends AbstractPreAuthenticatedProcessingFilter {
  #extractor: X509PrincipalExtractor = new SubjectX500PrincipalExtractor();

  protected getPreAuthenticatedPrincipal(request: HttpServletRequest): Awaitable<unknown> {
    const certificate = certificateOf(request);
    return certificate === null ? null : this.#extractor.extractPrincipal(certificate);
  }

  /** The certificate. */
  protected getPreAuthenticatedCredentials(request: HttpServletRequest): Awaitable<unknown> {
    return certificateOf(request);
  }

  /** By default the principal is the subject's common name. */
  setPrincipalExtractor(extractor: Lambda<X509PrincipalExtractor, 'extractPrincipal'>): void {
    this.#extractor = X509PrincipalExtractor.of(extractor);
  }
}

function certificateOf(request: HttpServletRequest): X509Certificate | null {
  return request.getAttribute<X509Certificate[]>('jakarta.servlet.request.X509Certificate')?.[0] ?? null;
}
