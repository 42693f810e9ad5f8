import { Assert } from '../../../../lang/Assert.js';
import type { Consumer } from '../../../../lang/Functions.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { ClaimsBuilder } from '../../core/internal/ClaimsBuilder.js';
import { type Claims, claimToText, claimToTexts } from '../../core/internal/claimValues.js';
import { OAuth2ProtectedResourceMetadataClaimAccessor } from './OAuth2ProtectedResourceMetadataClaimAccessor.js';

/** What a resource server says about itself (RFC 9728). */
export class OAuth2ProtectedResourceMetadata extends OAuth2ProtectedResourceMetadataClaimAccessor {
  readonly #claims: Claims;

  /** @internal */
  constructor(claims: Claims) {
    super();
    for (const name of ['authorization_servers', 'scopes_supported', 'bearer_methods_supported']) {
      const list = claims.get(name);
      Assert.isTrue(list === undefined || (Array.isArray(list) && list.length > 0), `${name} must be a list that is not empty`);
    }
    const addresses = [claimToText(claims.get('resource')), ...claimToTexts(claims.get('authorization_servers'))];
    Assert.isTrue(
      addresses.every((address) => URL.canParse(address)),
      'The resource and each authorization server must be an absolute URL',
    );
    this.#claims = claims;
  }

  static builder(): OAuth2ProtectedResourceMetadata.Builder {
    return new OAuth2ProtectedResourceMetadata.Builder();
  }

  getClaims(): ReadonlyMap<string, unknown> {
    return this.#claims;
  }
}

export namespace OAuth2ProtectedResourceMetadata {
  /** Needs the resource. A method in the singular adds to a list; one in the plural hands the list to a function. */
  export class Builder extends ClaimsBuilder {
    resource(resource: string): this {
      return this.claim('resource', resource);
    }

    authorizationServer(authorizationServer: string): this {
      return this.authorizationServers((list) => list.push(authorizationServer));
    }

    authorizationServers(consumer: Consumer<string[]>): this {
      return this.#changeList('authorization_servers', consumer);
    }

    scope(scope: string): this {
      return this.scopes((list) => list.push(scope));
    }

    scopes(consumer: Consumer<string[]>): this {
      return this.#changeList('scopes_supported', consumer);
    }

    bearerMethod(bearerMethod: string): this {
      return this.bearerMethods((list) => list.push(bearerMethod));
    }

    bearerMethods(consumer: Consumer<string[]>): this {
      return this.#changeList('bearer_methods_supported', consumer);
    }

    resourceName(resourceName: string): this {
      return this.claim('resource_name', resourceName);
    }

    tlsClientCertificateBoundAccessTokens(supported: boolean): this {
      return this.claim('tls_client_certificate_bound_access_tokens', supported);
    }

    build(): OAuth2ProtectedResourceMetadata {
      return new OAuth2ProtectedResourceMetadata(this.gathered());
    }

    #changeList(name: string, consumer: Consumer<string[]>): this {
      const list = claimToTexts(this.gathered().get(name));
      requireSync(consumer(list), this, name);
      return this.claim(name, list);
    }
  }
}
