import { createSecretKey } from 'node:crypto';
import type { Converter } from '../../../../../context/core/convert/converter/Converter.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { setBounded } from '../../../../../lang/internal/collections.js';
import { required } from '../../../../web/internal/required.js';
import { ClaimTypeConverter } from '../../../core/converter/ClaimTypeConverter.js';
import { claimToInstant, claimToText, claimToTexts } from '../../../core/internal/claimValues.js';
import type { OAuth2TokenValidator } from '../../../core/OAuth2TokenValidator.js';
import type { JwsAlgorithm } from '../../../jose/jws/JwsAlgorithm.js';
import { MacAlgorithm } from '../../../jose/jws/MacAlgorithm.js';
import { SignatureAlgorithm } from '../../../jose/jws/SignatureAlgorithm.js';
import type { Jwt } from '../../../jwt/Jwt.js';
import type { JwtDecoder } from '../../../jwt/JwtDecoder.js';
import { JwtDecoderFactory } from '../../../jwt/JwtDecoderFactory.js';
import { JwtValidators } from '../../../jwt/JwtValidators.js';
import { NimbusJwtDecoder } from '../../../jwt/NimbusJwtDecoder.js';
import { loginFailure } from '../../internal/failures.js';
import type { ClientRegistration } from '../../registration/ClientRegistration.js';
import { type ClaimsConverterFactory, convertersOf, userClaimConverters } from '../internal/claimConverters.js';
import { OidcIdTokenValidator } from './OidcIdTokenValidator.js';

type ValidatorFactory = (registration: ClientRegistration) => Lambda<OAuth2TokenValidator<Jwt>, 'validate'>;
type AlgorithmResolver = (registration: ClientRegistration) => JwsAlgorithm | null;

const MAX_DECODERS = 1000;

/** Gives each registration a decoder of ID tokens: RS256 with the provider's published keys, by default. */
@Implements(JwtDecoderFactory)
export class OidcIdTokenDecoderFactory implements JwtDecoderFactory<ClientRegistration> {
  readonly #decoders = new Map<string, JwtDecoder>();
  #validatorFor: ValidatorFactory = (registration) =>
    JwtValidators.createDefaultWithValidators(new OidcIdTokenValidator(registration));
  #algorithmFor: AlgorithmResolver = () => SignatureAlgorithm.RS256;
  #claimsConverterFor: ClaimsConverterFactory = () => OidcIdTokenDecoderFactory.createDefaultClaimTypeConverter();

  static createDefaultClaimTypeConverter(): ClaimTypeConverter {
    return new ClaimTypeConverter(OidcIdTokenDecoderFactory.createDefaultClaimTypeConverters());
  }

  /** `iss` stays text, since a URL would add a slash to it. */
  static createDefaultClaimTypeConverters(): Map<string, Converter<unknown, unknown>> {
    const times = { exp: claimToInstant, iat: claimToInstant, auth_time: claimToInstant };
    return new Map([
      ...convertersOf({ aud: claimToTexts, nonce: claimToText, amr: claimToTexts, ...times }),
      ...userClaimConverters(),
    ]);
  }

  /** The decoder, and so its keys, are kept until the registration changes. */
  createDecoder(clientRegistration: ClientRegistration): JwtDecoder {
    const { registrationId, clientId, clientSecret, issuerUri, jwkSetUri } = clientRegistration.fields();
    const key = JSON.stringify([registrationId, clientId, clientSecret, issuerUri, jwkSetUri]);
    const decoder = this.#decoders.get(key) ?? this.#build(clientRegistration);
    setBounded(this.#decoders, key, decoder, MAX_DECODERS);
    return decoder;
  }

  /** Replaces the checks. Include an OidcIdTokenValidator. */
  setJwtValidatorFactory(jwtValidatorFactory: ValidatorFactory): void {
    this.#validatorFor = required(jwtValidatorFactory, 'function');
  }

  /** A MacAlgorithm uses the client's secret as the key. */
  setJwsAlgorithmResolver(jwsAlgorithmResolver: AlgorithmResolver): void {
    this.#algorithmFor = required(jwsAlgorithmResolver, 'function');
  }

  setClaimTypeConverterFactory(claimTypeConverterFactory: ClaimsConverterFactory): void {
    this.#claimsConverterFor = required(claimTypeConverterFactory, 'function');
  }

  #build(registration: ClientRegistration): JwtDecoder {
    const decoder = verifierFor(registration, this.#algorithmFor(registration));
    decoder.setJwtValidator(this.#validatorFor(registration));
    const converter = this.#claimsConverterFor(registration);
    if (converter) decoder.setClaimSetConverter(converter);
    return decoder;
  }
}

function verifierFor(registration: ClientRegistration, algorithm: JwsAlgorithm | null): NimbusJwtDecoder {
  const jwkSetUri = registration.getProviderDetails().getJwkSetUri();
  const secret = registration.getClientSecret();
  if (algorithm instanceof SignatureAlgorithm && jwkSetUri)
    return NimbusJwtDecoder.withJwkSetUri(jwkSetUri).jwsAlgorithm(algorithm).build();
  if (algorithm instanceof MacAlgorithm && secret)
    return NimbusJwtDecoder.withSecretKey(createSecretKey(Buffer.from(secret)))
      .macAlgorithm(algorithm)
      .build();
  const lacking = algorithm === null ? 'signature algorithm' : algorithm instanceof MacAlgorithm ? 'clientSecret' : 'jwkSetUri';
  throw loginFailure(
    'missing_signature_verifier',
    `The client registration "${registration.getRegistrationId()}" has no ${lacking} to verify tokens with. Set it.`,
  );
}
