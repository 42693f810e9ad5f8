import type { KeyObject } from 'node:crypto';
import { Duration } from '../../../lang/Duration.js';
import { Implements } from '../../../lang/Implements.js';
import { required } from '../../web/internal/required.js';
import { ClaimAccessor } from '../core/ClaimAccessor.js';
import { DelegatingOAuth2TokenValidator } from '../core/DelegatingOAuth2TokenValidator.js';
import { OAuth2ErrorCodes } from '../core/OAuth2ErrorCodes.js';
import type { OAuth2Token } from '../core/OAuth2Token.js';
import type { OAuth2TokenValidator } from '../core/OAuth2TokenValidator.js';
import type { OAuth2TokenValidatorResult } from '../core/OAuth2TokenValidatorResult.js';
import type { DPoPProofContext } from './DPoPProofContext.js';
import { DPoPProofReplayValidator } from './DPoPProofReplayValidator.js';
import type { CompactToken } from './internal/compactTokens.js';
import { confirmationIn, sha256Url, thumbprintOfJwk } from './internal/confirmation.js';
import { refuseAlgorithm } from './internal/DecoderBuilder.js';
import { keyFits, publicKeyOfJwk } from './internal/signatures.js';
import { tokenVerdict } from './internal/verdicts.js';
import type { Jwt } from './Jwt.js';
import { JwtClaimValidator } from './JwtClaimValidator.js';
import type { JwtDecoder } from './JwtDecoder.js';
import { JwtDecoderFactory } from './JwtDecoderFactory.js';
import { BadJwtException } from './JwtExceptions.js';
import { JwtIssuedAtValidator } from './JwtIssuedAtValidator.js';
import { JwtTypeValidator } from './JwtTypeValidator.js';
import { NimbusJwtDecoder } from './NimbusJwtDecoder.js';

type ValidatorFactory = (context: DPoPProofContext) => OAuth2TokenValidator<Jwt>;

/** Makes decoders that verify a DPoP proof with the public key in its own header. */
@Implements(JwtDecoderFactory)
export class DPoPProofJwtDecoderFactory implements JwtDecoderFactory<DPoPProofContext> {
  /** Checks the method, the URI, the time, the binding to the access token, and that the proof is new. */
  static readonly DEFAULT_JWT_VALIDATOR_FACTORY: ValidatorFactory = proofValidators([]);
  #validatorFactory = DPoPProofJwtDecoderFactory.DEFAULT_JWT_VALIDATOR_FACTORY;

  /** The default checks and these. A JwtIssuedAtValidator or DPoPProofReplayValidator among them replaces the default one. */
  static createDefaultJwtValidatorFactory(validators: Iterable<OAuth2TokenValidator<Jwt>>): ValidatorFactory {
    return proofValidators([...validators]);
  }

  createDecoder(context: DPoPProofContext): JwtDecoder {
    const decoder = new NimbusJwtDecoder(embeddedKey, new JwtTypeValidator('dpop+jwt'));
    decoder.setJwtValidator(this.#validatorFactory(context));
    return decoder;
  }

  setJwtValidatorFactory(jwtValidatorFactory: ValidatorFactory): void {
    this.#validatorFactory = required(jwtValidatorFactory, 'validator factory');
  }
}

function embeddedKey(token: CompactToken): KeyObject[] {
  const key = publicKeyOfJwk(token.headers.get('jwk'));
  if (key === null) throw new BadJwtException('The jwk header of the proof must hold a public key');
  return keyFits(token.algorithm, key) ? [key] : refuseAlgorithm();
}

function proofValidators(given: OAuth2TokenValidator<Jwt>[]): ValidatorFactory {
  const others = given.filter((each) => !(each instanceof DPoPProofReplayValidator));
  const replay = given.find((each) => each instanceof DPoPProofReplayValidator) ?? new DPoPProofReplayValidator();
  if (!others.some((each) => each instanceof JwtIssuedAtValidator)) {
    const issuedAt = new JwtIssuedAtValidator(true);
    issuedAt.setClockSkew(Duration.ofSeconds(30));
    others.push(issuedAt);
  }
  return (context) => {
    const token = context.getAccessToken();
    // The replay check comes last, so that only a proof that is good in every other way takes up memory.
    const validator = new DelegatingOAuth2TokenValidator<Jwt>(
      others,
      new JwtClaimValidator('htm', (method) => method === context.getMethod()),
      new JwtClaimValidator('htu', (uri) => uri === context.getTargetUri()),
      token === null ? [] : [(proof: Jwt) => checkBinding(proof, token)],
      replay,
    );
    validator.setFailOnError(true);
    return validator;
  };
}

async function checkBinding(proof: Jwt, token: OAuth2Token): Promise<OAuth2TokenValidatorResult> {
  const key = token instanceof ClaimAccessor ? confirmationIn(token.getClaims())?.get('jkt') : null;
  const bound = key != null && key === (await thumbprintOfJwk(proof.getHeaders().get('jwk')));
  return tokenVerdict(
    bound && proof.getClaim('ath') === sha256Url(token.getTokenValue()),
    'The proof is not for this access token and its key',
    OAuth2ErrorCodes.INVALID_DPOP_PROOF,
  );
}
