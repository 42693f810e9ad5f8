import { DefaultOAuth2AuthenticatedPrincipal } from '../../../core/DefaultOAuth2AuthenticatedPrincipal.js';
import { WithDefaults } from '../../../core/internal/WithDefaults.js';
import { OAuth2TokenIntrospectionClaimAccessor } from '../../../core/OAuth2TokenIntrospectionClaimAccessor.js';

export interface OAuth2IntrospectionAuthenticatedPrincipal extends OAuth2TokenIntrospectionClaimAccessor {}

/** A principal whose attributes are an introspection response. */
@WithDefaults(OAuth2TokenIntrospectionClaimAccessor)
export class OAuth2IntrospectionAuthenticatedPrincipal extends DefaultOAuth2AuthenticatedPrincipal {
  getClaims(): ReadonlyMap<string, unknown> {
    return this.getAttributes();
  }
}
