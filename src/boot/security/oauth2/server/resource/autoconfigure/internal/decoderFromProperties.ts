import type { ResourceLoader } from '../../../../../../../context/core/io/ResourceLoader.js';
import { Assert } from '../../../../../../../lang/Assert.js';
import { upperAscii } from '../../../../../../../lang/internal/ascii.js';
import { MAX_KEY_BYTES, readRsaKey } from '../../../../../../../security/converter/internal/readRsaKey.js';
import type { OAuth2TokenValidator } from '../../../../../../../security/oauth2/core/OAuth2TokenValidator.js';
import { SignatureAlgorithm } from '../../../../../../../security/oauth2/jose/jws/SignatureAlgorithm.js';
import type { Jwt } from '../../../../../../../security/oauth2/jwt/Jwt.js';
import { JwtClaimValidator } from '../../../../../../../security/oauth2/jwt/JwtClaimValidator.js';
import type { JwtDecoder } from '../../../../../../../security/oauth2/jwt/JwtDecoder.js';
import { JwtIssuerValidator } from '../../../../../../../security/oauth2/jwt/JwtIssuerValidator.js';
import { JwtValidators } from '../../../../../../../security/oauth2/jwt/JwtValidators.js';
import { NimbusJwtDecoder } from '../../../../../../../security/oauth2/jwt/NimbusJwtDecoder.js';
import type { OAuth2ResourceServerProperties } from '../OAuth2ResourceServerProperties.js';

type JwtProperties = OAuth2ResourceServerProperties.Jwt;

export const JWT_PREFIX = 'spring.security.oauth2.resourceserver.jwt';

/** The keys come from the JWK set URI, or else the issuer, or else the file. The issuer and audiences are checked with any of them. */
export function decoderFromProperties(properties: JwtProperties, resources: ResourceLoader): JwtDecoder {
  const decoder = decoderBuilder(properties, resources).build();
  const issuer = properties.getIssuerUri();
  const audiences = properties.getAudiences();
  const validators: OAuth2TokenValidator<Jwt>[] = issuer ? [new JwtIssuerValidator(issuer)] : [];
  if (audiences.length > 0)
    validators.push(new JwtClaimValidator<string[]>('aud', (named) => named.some((each) => audiences.includes(each))));
  if (validators.length > 0) decoder.setJwtValidator(JwtValidators.createDefaultWithValidators(validators));
  return decoder;
}

function decoderBuilder(properties: JwtProperties, resources: ResourceLoader): { build(): NimbusJwtDecoder } {
  const algorithms = properties.getJwsAlgorithms().map(algorithmNamed);
  const uri = properties.getJwkSetUri();
  if (uri) return algorithms.reduce((builder, each) => builder.jwsAlgorithm(each), NimbusJwtDecoder.withJwkSetUri(uri));
  const issuer = properties.getIssuerUri();
  if (issuer) return NimbusJwtDecoder.withIssuerLocation(issuer);
  const [algorithm, ...others] = algorithms;
  Assert.state(
    algorithm !== undefined && others.length === 0,
    `With a public key, ${JWT_PREFIX}.jws-algorithms must name exactly one algorithm`,
  );
  const file = resources.getResource(properties.getPublicKeyLocation() ?? '');
  Assert.state(file.exists(), `${JWT_PREFIX}.public-key-location names ${file.getDescription()}, which does not exist`);
  Assert.state(
    file.contentLength() <= MAX_KEY_BYTES,
    `${file.getDescription()} is larger than the limit of ${MAX_KEY_BYTES} bytes`,
  );
  return NimbusJwtDecoder.withPublicKey(
    readRsaKey(file.getContentAsByteArray(), 'public', file.getDescription()),
  ).signatureAlgorithm(algorithm);
}

function algorithmNamed(name: string): SignatureAlgorithm {
  const algorithm = SignatureAlgorithm.from(upperAscii(name));
  Assert.state(
    algorithm !== null,
    `${JWT_PREFIX}.jws-algorithms names "${name}". Use any of: ${SignatureAlgorithm.values().join(', ')}`,
  );
  return algorithm;
}
