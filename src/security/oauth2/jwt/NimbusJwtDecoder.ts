import type { KeyObject } from 'node:crypto';
import { Converter } from '../../../context/core/convert/converter/Converter.js';
import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Consumer, Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen, requireSync } from '../../../lang/internal/awaitables.js';
import { mustAwait } from '../../../lang/internal/ignoredChecks.js';
import type { MapLike } from '../../../lang/MapLike.js';
import { required } from '../../web/internal/required.js';
import { requireServerUrl } from '../core/internal/callServer.js';
import { sealClaims } from '../core/internal/claimValues.js';
import { OAuth2TokenValidator } from '../core/OAuth2TokenValidator.js';
import type { OAuth2TokenValidatorResult } from '../core/OAuth2TokenValidatorResult.js';
import { MacAlgorithm } from '../jose/jws/MacAlgorithm.js';
import { SignatureAlgorithm } from '../jose/jws/SignatureAlgorithm.js';
import { type CompactToken, claimsOfToken, splitToken } from './internal/compactTokens.js';
import { DecoderBuilder, type KeySelector, onlyKey, refuseAlgorithm } from './internal/DecoderBuilder.js';
import { RemoteKeySet, keySetOfIssuer } from './internal/RemoteKeySet.js';
import { isSignedBy, requireKey } from './internal/signatures.js';
import { Jwt } from './Jwt.js';
import { JwtDecoder } from './JwtDecoder.js';
import { BadJwtException, JwtValidationException } from './JwtExceptions.js';
import type { JwtTypeValidator } from './JwtTypeValidator.js';
import { JwtValidators } from './JwtValidators.js';
import { MappedJwtClaimSetConverter } from './MappedJwtClaimSetConverter.js';

type ClaimSetConverter = Converter<Map<string, unknown>, MapLike<unknown>>;

/** Verifies a signed JWT, converts its claims and validates it. It answers at once, unless it must fetch keys or a validator waits. */
@Implements(JwtDecoder)
export class NimbusJwtDecoder implements JwtDecoder {
  readonly #keys: KeySelector;
  readonly #types: JwtTypeValidator | null;
  #validator = JwtValidators.createDefault();
  #converter: ClaimSetConverter = MappedJwtClaimSetConverter.withDefaults({});

  /** @internal */
  constructor(keys: KeySelector, types: JwtTypeValidator | null) {
    this.#keys = keys;
    this.#types = types;
  }

  /** Finds the keys and their algorithms through the issuer's metadata, when the first token arrives, and checks `iss`. */
  static withIssuerLocation(issuer: string): NimbusJwtDecoder.JwkSetUriJwtDecoderBuilder {
    return new NimbusJwtDecoder.JwkSetUriJwtDecoderBuilder(keySetOfIssuer(issuer, false), issuer).discoverJwsAlgorithms();
  }

  static withJwkSetUri(jwkSetUri: string): NimbusJwtDecoder.JwkSetUriJwtDecoderBuilder {
    const url = requireServerUrl(jwkSetUri, 'A JWK set URI');
    return new NimbusJwtDecoder.JwkSetUriJwtDecoderBuilder(() => url, null);
  }

  static withPublicKey(key: KeyObject): NimbusJwtDecoder.PublicKeyJwtDecoderBuilder {
    return new NimbusJwtDecoder.PublicKeyJwtDecoderBuilder(requireKey(key, 'public'));
  }

  static withSecretKey(secretKey: KeyObject): NimbusJwtDecoder.SecretKeyJwtDecoderBuilder {
    return new NimbusJwtDecoder.SecretKeyJwtDecoderBuilder(requireKey(secretKey, 'secret'));
  }

  /** Replaces the default checks. To add to them, use `JwtValidators.createDefaultWithValidators`. */
  setJwtValidator(jwtValidator: Lambda<OAuth2TokenValidator<Jwt>, 'validate'>): void {
    this.#validator = OAuth2TokenValidator.of(jwtValidator);
  }

  setClaimSetConverter(claimSetConverter: Lambda<ClaimSetConverter, 'convert'>): void {
    this.#converter = Converter.of(claimSetConverter);
  }

  decode(token: string): Awaitable<Jwt> {
    const parts = splitToken(token);
    const outcome = andThen(this.#keys(parts), (keys) => {
      if (keys.length === 0) throw new BadJwtException('The token is signed with a key that this server does not know');
      if (!keys.some((key) => isSignedBy(parts, key))) throw new BadJwtException('The signature of the token is wrong');
      const jwt = this.#assemble(token, parts);
      if (this.#types) requireValid(this.#types.validate(jwt), jwt);
      return andThen(this.#validator.validate(jwt), (result) => requireValid(result, jwt));
    });
    return mustAwait('JwtDecoder.decode', outcome);
  }

  #assemble(token: string, parts: CompactToken): Jwt {
    const given = claimsOfToken(parts);
    try {
      const claims = sealClaims(requireSync(this.#converter.convert(given), this.#converter, 'convert'));
      return new Jwt(token, claims.get('iat') as Date | null, claims.get('exp') as Date | null, parts.headers, claims);
    } catch (failure) {
      throw new BadJwtException('The claims of the token are not usable', failure);
    }
  }
}

function requireValid(result: OAuth2TokenValidatorResult, jwt: Jwt): Jwt {
  if (!result.hasErrors()) return jwt;
  const description = result
    .getErrors()
    .find((error) => error.getDescription())
    ?.getDescription();
  throw new JwtValidationException(description ?? 'A validator refused the token', result.getErrors());
}

export namespace NimbusJwtDecoder {
  /** Builds a decoder for the keys that an issuer publishes. It accepts RS256, unless algorithms are named or discovered. */
  export class JwkSetUriJwtDecoderBuilder extends DecoderBuilder {
    readonly #locate: () => Awaitable<URL>;
    readonly #issuer: string | null;
    readonly #algorithms = new Set<SignatureAlgorithm>();
    #fallback = [SignatureAlgorithm.RS256];

    /** @internal */
    constructor(locate: () => Awaitable<URL>, issuer: string | null) {
      super();
      this.#locate = locate;
      this.#issuer = issuer;
    }

    /** Adds to those named so far. */
    jwsAlgorithm(signatureAlgorithm: SignatureAlgorithm): this {
      return this.jwsAlgorithms((algorithms) => algorithms.add(signatureAlgorithm));
    }

    jwsAlgorithms(consumer: Consumer<Set<SignatureAlgorithm>>): this {
      requireSync(consumer(this.#algorithms), this, 'jwsAlgorithms');
      for (const algorithm of this.#algorithms) Assert.isInstanceOf(SignatureAlgorithm, algorithm);
      return this;
    }

    /** Unless algorithms are named, accepts each key with the algorithm that it states, or else with any of its kind. */
    discoverJwsAlgorithms(): this {
      this.#fallback = SignatureAlgorithm.values();
      return this;
    }

    build(): NimbusJwtDecoder {
      const accepted = new Set(
        Array.from(this.#algorithms.size > 0 ? this.#algorithms : this.#fallback, (each) => each.getName()),
      );
      const keys = new RemoteKeySet(this.#locate);
      const decoder = new NimbusJwtDecoder(
        (token) => (accepted.has(token.algorithm) ? keys.keysFor(token) : refuseAlgorithm()),
        this.typeValidator(),
      );
      if (this.#issuer !== null) decoder.setJwtValidator(JwtValidators.createDefaultWithIssuer(this.#issuer));
      return decoder;
    }
  }

  /** Builds a decoder for one public key, with RS256 by default. */
  export class PublicKeyJwtDecoderBuilder extends DecoderBuilder {
    readonly #key: KeyObject;
    #algorithm = SignatureAlgorithm.RS256;

    /** @internal */
    constructor(key: KeyObject) {
      super();
      this.#key = key;
    }

    signatureAlgorithm(signatureAlgorithm: SignatureAlgorithm): this {
      this.#algorithm = required(signatureAlgorithm, 'SignatureAlgorithm');
      return this;
    }

    build(): NimbusJwtDecoder {
      return new NimbusJwtDecoder(onlyKey(this.#algorithm, this.#key), this.typeValidator());
    }
  }

  /** Builds a decoder for a shared secret, with HS256 by default. The secret must be as long as the hash. */
  export class SecretKeyJwtDecoderBuilder extends DecoderBuilder {
    readonly #secret: KeyObject;
    #algorithm = MacAlgorithm.HS256;

    /** @internal */
    constructor(secret: KeyObject) {
      super();
      this.#secret = secret;
    }

    macAlgorithm(macAlgorithm: MacAlgorithm): this {
      this.#algorithm = required(macAlgorithm, 'MacAlgorithm');
      return this;
    }

    build(): NimbusJwtDecoder {
      return new NimbusJwtDecoder(onlyKey(this.#algorithm, this.#secret), this.typeValidator());
    }
  }
}
