import { Assert } from '../../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../../lang/Functions.js';
import type { HttpSecurity } from '../../builders/HttpSecurity.js';
import { AbstractHttpConfigurer } from '../AbstractHttpConfigurer.js';
import { registrationsOf } from './internal/registrationsOf.js';
import type { HttpSecurityBuilder } from '../../HttpSecurityBuilder.js';
import { optionalBean } from '../../../../internal/beans.js';
import { OpenSaml5MetadataResolver } from '../../../../../saml2/provider/service/metadata/OpenSaml5MetadataResolver.js';
import { Saml2MetadataResponseResolver } from '../../../../../saml2/provider/service/metadata/Saml2MetadataResponseResolver.js';
import { METADATA_PATHS } from '../../../../../saml2/provider/service/web/internal/paths.js';
import { anyPathOf } from '../../../../../saml2/provider/service/web/internal/resolvers.js';
import { RequestMatcherMetadataResponseResolver } from '../../../../../saml2/provider/service/web/metadata/RequestMatcherMetadataResponseResolver.js';
import { Saml2MetadataFilter } from '../../../../../saml2/provider/service/web/Saml2MetadataFilter.js';
import { BasicAuthenticationFilter } from '../../../../../web/authentication/www/BasicAuthenticationFilter.js';

/** Publishes this application's SAML metadata, to everyone. */
export class Saml2MetadataConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  Saml2MetadataConfigurer<H>,
  H
> {
  #paths: readonly string[] = METADATA_PATHS;
  #resolver: Saml2MetadataResponseResolver | null = null;

  /** Replaces the default URLs. Without `{registrationId}`, it gives all registrations. */
  metadataUrl(metadataUrl: string): this {
    Assert.hasText(metadataUrl, 'metadataUrl() needs a path');
    this.#paths = [metadataUrl];
    this.#resolver = null;
    return this;
  }

  metadataResponseResolver(resolver: Lambda<Saml2MetadataResponseResolver, 'resolve'>): this {
    this.#resolver = Saml2MetadataResponseResolver.of(resolver);
    return this;
  }

  override configure(http: H): void {
    const declared = this.#paths === METADATA_PATHS ? optionalBean(http, Saml2MetadataResponseResolver) : null;
    const filter = new Saml2MetadataFilter(this.#resolver ?? declared ?? this.#defaultResolver(http));
    http.addFilterBefore(this.postProcess(filter), BasicAuthenticationFilter);
  }

  #defaultResolver(http: H): Saml2MetadataResponseResolver {
    const resolver = new RequestMatcherMetadataResponseResolver(
      registrationsOf(http, null, 'saml2Metadata()'),
      new OpenSaml5MetadataResolver(),
    );
    resolver.setRequestMatcher(anyPathOf(this.getRequestMatcherBuilder(), ...this.#paths));
    return resolver;
  }
}
