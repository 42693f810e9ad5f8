import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { andThen, tryCatch } from '../../../../../lang/internal/awaitables.js';
import { OpenSaml5MetadataResolver } from '../metadata/OpenSaml5MetadataResolver.js';
import type { Saml2MetadataResolver } from '../metadata/Saml2MetadataResolver.js';
import type { Saml2MetadataResponse } from '../metadata/Saml2MetadataResponse.js';
import { Saml2MetadataResponseResolver } from '../metadata/Saml2MetadataResponseResolver.js';
import type { RelyingPartyRegistrationRepository } from '../registration/RelyingPartyRegistrationRepository.js';
import { RequestMatcherMetadataResponseResolver } from './metadata/RequestMatcherMetadataResponseResolver.js';
import { Saml2Exception } from '../../../Saml2Exception.js';
import type { FilterChain } from '../../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../../../web/filter/OncePerRequestFilter.js';

/** Serves this application's metadata. An unknown registration gets 401, as in Spring. */
export class Saml2MetadataFilter extends OncePerRequestFilter {
  readonly #resolver: Saml2MetadataResponseResolver;

  constructor(metadataResolver: Lambda<Saml2MetadataResponseResolver, 'resolve'>);
  constructor(registrations: RelyingPartyRegistrationRepository, metadataResolver: Lambda<Saml2MetadataResolver, 'resolve'>);
  constructor(
    source: RelyingPartyRegistrationRepository | Lambda<Saml2MetadataResponseResolver, 'resolve'>,
    metadataResolver: Lambda<Saml2MetadataResolver, 'resolve'> = new OpenSaml5MetadataResolver(),
  ) {
    super();
    this.#resolver =
      'findByRegistrationId' in source
        ? new RequestMatcherMetadataResponseResolver(source, metadataResolver)
        : Saml2MetadataResponseResolver.of(source);
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    const resolved = tryCatch<Saml2MetadataResponse | null | 'unknown'>(
      () => this.#resolver.resolve(request),
      (failure) => {
        if (failure instanceof Saml2Exception) return 'unknown';
        throw failure;
      },
    );
    return andThen(resolved, (found) => {
      if (!found) return chain.doFilter(request, response);
      if (found === 'unknown') return response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
      const name = found.getFileName();
      const encoded = encodeURIComponent(name).replace(/['()*]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
      response.setContentType('application/samlmetadata+xml;charset=UTF-8');
      response.setHeader(
        'Content-Disposition',
        `attachment; filename="${name.replace(/[^\w .-]/g, '_')}"; filename*=UTF-8''${encoded}`,
      );
      response.getWriter().write(found.getMetadata());
    });
  }
}
