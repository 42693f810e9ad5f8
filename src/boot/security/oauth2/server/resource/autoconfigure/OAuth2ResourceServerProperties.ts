import { Takes } from '../../../../../../lang/internal/Takes.js';
import { ConfigurationProperties } from '../../../../../context/properties/ConfigurationProperties.js';

/** The settings under `spring.security.oauth2.resourceserver`. */
@ConfigurationProperties('spring.security.oauth2.resourceserver')
export class OAuth2ResourceServerProperties {
  readonly #jwt = new OAuth2ResourceServerProperties.Jwt();
  readonly #opaquetoken = new OAuth2ResourceServerProperties.Opaquetoken();

  getJwt(): OAuth2ResourceServerProperties.Jwt {
    return this.#jwt;
  }

  getOpaquetoken(): OAuth2ResourceServerProperties.Opaquetoken {
    return this.#opaquetoken;
  }
}

export namespace OAuth2ResourceServerProperties {
  /** Where the keys of JWTs are, and how their claims are read. */
  export class Jwt {
    #jwsAlgorithms = ['RS256'];
    #audiences: string[] = [];
    #jwkSetUri: string | null = null;
    #issuerUri: string | null = null;
    #publicKeyLocation: string | null = null;
    #authorityPrefix: string | null = null;
    #authoritiesClaimDelimiter: string | null = null;
    #authoritiesClaimName: string | null = null;
    #principalClaimName: string | null = null;

    getJwsAlgorithms(): string[] {
      return this.#jwsAlgorithms;
    }

    @Takes([String])
    setJwsAlgorithms(jwsAlgorithms: string[]): void {
      this.#jwsAlgorithms = jwsAlgorithms;
    }

    getAudiences(): string[] {
      return this.#audiences;
    }

    @Takes([String])
    setAudiences(audiences: string[]): void {
      this.#audiences = audiences;
    }

    getJwkSetUri(): string | null {
      return this.#jwkSetUri;
    }

    setJwkSetUri(jwkSetUri: string | null): void {
      this.#jwkSetUri = jwkSetUri;
    }

    getIssuerUri(): string | null {
      return this.#issuerUri;
    }

    setIssuerUri(issuerUri: string | null): void {
      this.#issuerUri = issuerUri;
    }

    getPublicKeyLocation(): string | null {
      return this.#publicKeyLocation;
    }

    setPublicKeyLocation(publicKeyLocation: string | null): void {
      this.#publicKeyLocation = publicKeyLocation;
    }

    getAuthorityPrefix(): string | null {
      return this.#authorityPrefix;
    }

    setAuthorityPrefix(authorityPrefix: string | null): void {
      this.#authorityPrefix = authorityPrefix;
    }

    getAuthoritiesClaimDelimiter(): string | null {
      return this.#authoritiesClaimDelimiter;
    }

    setAuthoritiesClaimDelimiter(authoritiesClaimDelimiter: string | null): void {
      this.#authoritiesClaimDelimiter = authoritiesClaimDelimiter;
    }

    getAuthoritiesClaimName(): string | null {
      return this.#authoritiesClaimName;
    }

    setAuthoritiesClaimName(authoritiesClaimName: string | null): void {
      this.#authoritiesClaimName = authoritiesClaimName;
    }

    getPrincipalClaimName(): string | null {
      return this.#principalClaimName;
    }

    setPrincipalClaimName(principalClaimName: string | null): void {
      this.#principalClaimName = principalClaimName;
    }
  }

  /** The introspection endpoint, and the client that this server is to it. */
  export class Opaquetoken {
    #introspectionUri: string | null = null;
    #clientId: string | null = null;
    #clientSecret: string | null = null;

    getIntrospectionUri(): string | null {
      return this.#introspectionUri;
    }

    setIntrospectionUri(introspectionUri: string | null): void {
      this.#introspectionUri = introspectionUri;
    }

    getClientId(): string | null {
      return this.#clientId;
    }

    setClientId(clientId: string | null): void {
      this.#clientId = clientId;
    }

    getClientSecret(): string | null {
      return this.#clientSecret;
    }

    setClientSecret(clientSecret: string | null): void {
      this.#clientSecret = clientSecret;
    }
  }
}
