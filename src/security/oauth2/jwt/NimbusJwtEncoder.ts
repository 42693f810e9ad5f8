import { type KeyObject, createPublicKey } from 'node:crypto';
import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { type Claims, claimsToJson } from '../core/internal/claimValues.js';
import type { JwsAlgorithm } from '../jose/jws/JwsAlgorithm.js';
import { MacAlgorithm } from '../jose/jws/MacAlgorithm.js';
import { SignatureAlgorithm } from '../jose/jws/SignatureAlgorithm.js';
import { sha256Url } from './internal/confirmation.js';
import { EncoderBuilder } from './internal/EncoderBuilder.js';
import { requireKey, requireKeyFits, signatureOf } from './internal/signatures.js';
import { JwsHeader } from './JwsHeader.js';
import { Jwt } from './Jwt.js';
import { JwtEncoder } from './JwtEncoder.js';
import type { JwtEncoderParameters } from './JwtEncoderParameters.js';
import { JwtEncodingException } from './JwtExceptions.js';

const encodePart = (part: Claims): string => Buffer.from(claimsToJson(part)).toString('base64url');

/** Signs tokens with one key and one algorithm. Unless the header has its own `kid`, it gets the key's RFC 7638 thumbprint. */
@Implements(JwtEncoder)
export class NimbusJwtEncoder implements JwtEncoder {
  readonly #key: KeyObject;
  readonly #algorithm: JwsAlgorithm;
  readonly #keyId: string;

  /** @internal */
  constructor(key: KeyObject, algorithm: JwsAlgorithm) {
    requireKeyFits(algorithm.getName(), key);
    this.#key = key;
    this.#algorithm = algorithm;
    const { crv, e, k, kty, n, x, y } = key.export({ format: 'jwk' });
    this.#keyId = sha256Url(JSON.stringify({ crv, e, k, kty, n, x, y }));
  }

  /** For an RSA pair of at least 2048 bits, or an elliptic-curve pair, whose curve decides the algorithm. */
  static withKeyPair(publicKey: KeyObject, privateKey: KeyObject): NimbusJwtEncoder.RsaKeyPairJwtEncoderBuilder {
    Assert.isTrue(
      createPublicKey(requireKey(privateKey, 'private')).equals(requireKey(publicKey, 'public')),
      'The public key does not belong to the private key',
    );
    Assert.isTrue(
      (privateKey.asymmetricKeyDetails?.modulusLength ?? 2048) >= 2048,
      'An RSA key must have at least 2048 bits to sign',
    );
    return privateKey.asymmetricKeyType === 'ec'
      ? new NimbusJwtEncoder.EcKeyPairJwtEncoderBuilder(privateKey)
      : new NimbusJwtEncoder.RsaKeyPairJwtEncoderBuilder(privateKey);
  }

  static withSecretKey(secretKey: KeyObject): NimbusJwtEncoder.SecretKeyJwtEncoderBuilder {
    return new NimbusJwtEncoder.SecretKeyJwtEncoderBuilder(requireKey(secretKey, 'secret'));
  }

  encode(parameters: JwtEncoderParameters): Jwt {
    const header = parameters.getJwsHeader() ?? JwsHeader.with(this.#algorithm).type('JWT').build();
    const algorithm = this.#algorithm.getName();
    if (header.getAlgorithm().getName() !== algorithm) {
      throw new JwtEncodingException(
        `The header asks for ${header.getAlgorithm().getName()}, but this encoder signs with ${algorithm}. Set algorithm() on its builder.`,
      );
    }
    const headers = new Map(header.getHeaders()).set('kid', header.getKeyId() ?? this.#keyId);
    const claims = parameters.getClaims();
    const written = new Map(claims.getClaims());
    const audience = claims.getAudience();
    if (audience?.length === 1) written.set('aud', audience[0]);
    const input = `${encodePart(new Map(headers).set('alg', algorithm))}.${encodePart(written)}`;
    return new Jwt(
      `${input}.${signatureOf(algorithm, input, this.#key)}`,
      claims.getIssuedAt(),
      claims.getExpiresAt(),
      headers,
      claims.getClaims(),
    );
  }
}

export namespace NimbusJwtEncoder {
  /** Builds an encoder for an RSA key, with RS256 by default. */
  export class RsaKeyPairJwtEncoderBuilder extends EncoderBuilder<SignatureAlgorithm> {
    build(): NimbusJwtEncoder {
      return new NimbusJwtEncoder(...this.signing(SignatureAlgorithm.values()));
    }
  }

  /** Builds an encoder for an elliptic-curve key. */
  export class EcKeyPairJwtEncoderBuilder extends RsaKeyPairJwtEncoderBuilder {}

  /** Builds an encoder for a shared secret, with HS256 by default. */
  export class SecretKeyJwtEncoderBuilder extends EncoderBuilder<MacAlgorithm> {
    build(): NimbusJwtEncoder {
      return new NimbusJwtEncoder(...this.signing(MacAlgorithm.values()));
    }
  }
}
