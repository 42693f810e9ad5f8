import { keySetOfIssuer } from './internal/RemoteKeySet.js';
import { NimbusJwtDecoder } from './NimbusJwtDecoder.js';

/** Decoders for an issuer's tokens. They return at once, and ask the issuer when the first token arrives. */
export abstract class JwtDecoders {
  /** Reads OpenID Connect metadata only. */
  static fromOidcIssuerLocation(issuer: string): NimbusJwtDecoder {
    return new NimbusJwtDecoder.JwkSetUriJwtDecoderBuilder(keySetOfIssuer(issuer, true), issuer).discoverJwsAlgorithms().build();
  }

  /** Reads OpenID Connect metadata, or else that of RFC 8414. */
  static fromIssuerLocation(issuer: string): NimbusJwtDecoder {
    return NimbusJwtDecoder.withIssuerLocation(issuer).build();
  }
}
