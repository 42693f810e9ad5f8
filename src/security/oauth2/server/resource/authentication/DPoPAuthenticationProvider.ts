import type { Class } from '../../../../../lang/Class.js';
import { IllegalArgumentException } from '../../../../../lang/Exceptions.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { isAssignable } from '../../../../../lang/internal/interfaces.js';
import { AuthenticationManager } from '../../../../authentication/AuthenticationManager.js';
import { AuthenticationProvider } from '../../../../authentication/AuthenticationProvider.js';
import type { Authentication } from '../../../../core/Authentication.js';
import { authenticateWith } from '../../../../web/authentication/internal/logins.js';
import { AbstractOAuth2Token } from '../../../core/AbstractOAuth2Token.js';
import { ClaimAccessor } from '../../../core/ClaimAccessor.js';
import type { Claims } from '../../../core/internal/claimValues.js';
import { WithDefaults } from '../../../core/internal/WithDefaults.js';
import { OAuth2AuthenticationException } from '../../../core/OAuth2AuthenticationException.js';
import { OAuth2Error } from '../../../core/OAuth2Error.js';
import { OAuth2ErrorCodes } from '../../../core/OAuth2ErrorCodes.js';
import { DPoPProofContext } from '../../../jwt/DPoPProofContext.js';
import { DPoPProofJwtDecoderFactory } from '../../../jwt/DPoPProofJwtDecoderFactory.js';
import { UNPROVEN_CERTIFICATE, confirmationIn, provesCertificate } from '../../../jwt/internal/confirmation.js';
import { JwtDecoderFactory } from '../../../jwt/JwtDecoderFactory.js';
import { JwtException } from '../../../jwt/JwtExceptions.js';
import { claimsBehind } from '../internal/boundTokens.js';
import { InvalidBearerTokenException } from '../InvalidBearerTokenException.js';
import { BearerTokenAuthenticationToken } from './BearerTokenAuthenticationToken.js';
import { DPoPAuthenticationToken } from './DPoPAuthenticationToken.js';

interface PresentedToken extends ClaimAccessor {}

@WithDefaults(ClaimAccessor)
class PresentedToken extends AbstractOAuth2Token {
  readonly #claims: Claims;

  constructor(value: string, claims: Claims) {
    super(value);
    this.#claims = claims;
  }

  getClaims(): Claims {
    return this.#claims;
  }
}

/** Has a manager check the access token, and then checks that the request's proof is by the key that the token is bound to. */
@Implements(AuthenticationProvider)
export class DPoPAuthenticationProvider implements AuthenticationProvider {
  readonly #manager: AuthenticationManager;
  #verifiers: JwtDecoderFactory<DPoPProofContext> = new DPoPProofJwtDecoderFactory();

  constructor(tokenAuthenticationManager: Lambda<AuthenticationManager, 'authenticate'>) {
    this.#manager = AuthenticationManager.of(tokenAuthenticationManager);
  }

  async authenticate(authentication: Authentication): Promise<Authentication> {
    const presented = authentication as DPoPAuthenticationToken;
    const attempt = new BearerTokenAuthenticationToken(presented.getAccessToken());
    const result = await authenticateWith(this.#manager, attempt);
    const claims = claimsBehind(attempt, result);
    if (claims === null) throw new InvalidBearerTokenException('The token is not bound to a key');
    if (!provesCertificate(confirmationIn(claims))) throw new InvalidBearerTokenException(UNPROVEN_CERTIFICATE);
    try {
      await this.#verifiers.createDecoder(contextOfProof(presented, claims)).decode(presented.getDPoPProof());
    } catch (failure) {
      if (!(failure instanceof JwtException || failure instanceof IllegalArgumentException)) throw failure;
      throw new OAuth2AuthenticationException(new OAuth2Error(OAuth2ErrorCodes.INVALID_DPOP_PROOF), failure);
    }
    return result;
  }

  supports(authentication: Class): boolean {
    return isAssignable(DPoPAuthenticationToken, authentication);
  }

  setDPoPProofVerifierFactory(factory: Lambda<JwtDecoderFactory<DPoPProofContext>, 'createDecoder'>): void {
    this.#verifiers = JwtDecoderFactory.of(factory);
  }
}

function contextOfProof(presented: DPoPAuthenticationToken, claims: Claims): DPoPProofContext {
  return DPoPProofContext.withDPoPProof(presented.getDPoPProof())
    .accessToken(new PresentedToken(presented.getAccessToken(), claims))
    .method(presented.getMethod())
    .targetUri(presented.getResourceUri())
    .build();
}
