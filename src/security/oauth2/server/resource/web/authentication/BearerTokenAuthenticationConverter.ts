import type { Lambda } from '../../../../../../lang/Functions.js';
import { Implements } from '../../../../../../lang/Implements.js';
import { requireSync } from '../../../../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';
import { AuthenticationDetailsSource } from '../../../../../authentication/AuthenticationDetailsSource.js';
import type { Authentication } from '../../../../../core/Authentication.js';
import { AuthenticationConverter } from '../../../../../web/authentication/AuthenticationConverter.js';
import { detailsFrom } from '../../../../../web/authentication/internal/logins.js';
import { WebAuthenticationDetailsSource } from '../../../../../web/authentication/WebAuthenticationDetailsSource.js';
import { BearerTokenAuthenticationToken } from '../../authentication/BearerTokenAuthenticationToken.js';
import { BearerTokenResolver } from '../BearerTokenResolver.js';
import { DefaultBearerTokenResolver } from '../DefaultBearerTokenResolver.js';

type DetailsSource = AuthenticationDetailsSource<HttpServletRequest, unknown>;

/** Makes a BearerTokenAuthenticationToken of what a BearerTokenResolver finds. */
@Implements(AuthenticationConverter)
export class BearerTokenAuthenticationConverter implements AuthenticationConverter {
  #resolver: BearerTokenResolver = new DefaultBearerTokenResolver();
  #detailsSource: DetailsSource = new WebAuthenticationDetailsSource();

  convert(request: HttpServletRequest): Authentication | null {
    const token = requireSync(this.#resolver.resolve(request), this.#resolver, 'resolve');
    if (!token?.trim()) return null;
    const attempt = new BearerTokenAuthenticationToken(token);
    attempt.setDetails(detailsFrom(this.#detailsSource, request));
    return attempt;
  }

  setBearerTokenResolver(resolver: Lambda<BearerTokenResolver, 'resolve'>): void {
    this.#resolver = BearerTokenResolver.of(resolver);
  }

  setAuthenticationDetailsSource(source: Lambda<DetailsSource, 'buildDetails'>): void {
    this.#detailsSource = AuthenticationDetailsSource.of(source);
  }
}
