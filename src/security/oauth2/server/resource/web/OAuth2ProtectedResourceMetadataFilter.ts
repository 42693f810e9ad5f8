import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Consumer } from '../../../../../lang/Functions.js';
import { andThen } from '../../../../../lang/internal/awaitables.js';
import type { FilterChain } from '../../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../../../web/filter/OncePerRequestFilter.js';
import { HttpMethod } from '../../../../../web/http/HttpMethod.js';
import { required } from '../../../../web/internal/required.js';
import { PathPatternRequestMatcher } from '../../../../web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { claimsToJson } from '../../../core/internal/claimValues.js';
import { METADATA_PATH, originOfRequest } from '../internal/challenges.js';
import { OAuth2ProtectedResourceMetadata } from '../OAuth2ProtectedResourceMetadata.js';

/** Answers a GET of `/.well-known/oauth-protected-resource`, or of a path below it, with this server's metadata (RFC 9728). */
export class OAuth2ProtectedResourceMetadataFilter extends OncePerRequestFilter {
  readonly #matcher = PathPatternRequestMatcher.withDefaults().matcher(HttpMethod.GET, `${METADATA_PATH}/**`);
  #customizer: Consumer<OAuth2ProtectedResourceMetadata.Builder> = () => undefined;

  setProtectedResourceMetadataCustomizer(customizer: Consumer<OAuth2ProtectedResourceMetadata.Builder>): void {
    this.#customizer = required(customizer, 'customizer');
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    if (!this.#matcher.matches(request)) return chain.doFilter(request, response);
    const builder = OAuth2ProtectedResourceMetadata.builder()
      .resource(originOfRequest(request) + request.getRequestURI().replaceAll(METADATA_PATH, ''))
      .bearerMethod('header')
      .tlsClientCertificateBoundAccessTokens(true);
    return andThen(this.#customizer(builder), () => {
      const json = claimsToJson(builder.build().getClaims());
      response.setContentType('application/json');
      response.getOutputStream().write(Buffer.from(json));
    });
  }
}
