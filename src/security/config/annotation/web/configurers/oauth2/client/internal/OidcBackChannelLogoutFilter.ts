import type { Awaitable } from '../../../../../../../../lang/Awaitable.js';
import type { FilterChain } from '../../../../../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../../../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../../../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../../../../../../web/filter/GenericFilterBean.js';
import { RefusalLine } from '../../../../../../../diagnostics/internal/RefusalLine.js';
import { OidcLogoutToken } from '../../../../../../../oauth2/client/oidc/authentication/logout/OidcLogoutToken.js';
import { OidcIdTokenDecoderFactory } from '../../../../../../../oauth2/client/oidc/authentication/OidcIdTokenDecoderFactory.js';
import { logoutTokenFault } from '../../../../../../../oauth2/client/oidc/internal/logoutTokens.js';
import type { ClientRegistration } from '../../../../../../../oauth2/client/registration/ClientRegistration.js';
import type { ClientRegistrationRepository } from '../../../../../../../oauth2/client/registration/ClientRegistrationRepository.js';
import { OAuth2AuthenticationException } from '../../../../../../../oauth2/core/OAuth2AuthenticationException.js';
import { OAuth2ErrorCodes } from '../../../../../../../oauth2/core/OAuth2ErrorCodes.js';
import type { OAuth2TokenValidator } from '../../../../../../../oauth2/core/OAuth2TokenValidator.js';
import { tokenVerdict } from '../../../../../../../oauth2/jwt/internal/verdicts.js';
import type { Jwt } from '../../../../../../../oauth2/jwt/Jwt.js';
import { JwtAudienceValidator } from '../../../../../../../oauth2/jwt/JwtAudienceValidator.js';
import { BadJwtException } from '../../../../../../../oauth2/jwt/JwtExceptions.js';
import { JwtTypeValidator } from '../../../../../../../oauth2/jwt/JwtTypeValidator.js';
import { JwtValidators } from '../../../../../../../oauth2/jwt/JwtValidators.js';
import type { LogoutHandler } from '../../../../../../../web/authentication/logout/LogoutHandler.js';
import type { PathPatternRequestMatcher } from '../../../../../../../web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { OidcBackChannelLogoutAuthentication, refuseLogout } from './BackChannelLogout.js';

/** Verifies the logout tokens that providers post, and gives them to a handler. */
export class OidcBackChannelLogoutFilter extends GenericFilterBean {
  readonly #matcher: PathPatternRequestMatcher;
  readonly #registrations: ClientRegistrationRepository;
  readonly #handler: LogoutHandler;
  readonly #decoders = new OidcIdTokenDecoderFactory();

  constructor(matcher: PathPatternRequestMatcher, registrations: ClientRegistrationRepository, handler: LogoutHandler) {
    super();
    this.#matcher = matcher;
    this.#registrations = registrations;
    this.#handler = handler;
    this.#decoders.setJwtValidatorFactory(logoutTokenValidator);
  }

  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    return this.#matcher.matches(request as HttpServletRequest)
      ? this.#logOut(request as HttpServletRequest, response as HttpServletResponse)
      : chain.doFilter(request, response);
  }

  async #logOut(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const id = this.#matcher.matcher(request).getVariables().get('registrationId') ?? '';
    let token: OidcLogoutToken;
    try {
      token = await this.#verify(request.getParameter('logout_token'), await this.#registrations.findByRegistrationId(id));
    } catch (failure) {
      if (!(failure instanceof BadJwtException || failure instanceof OAuth2AuthenticationException)) throw failure;
      RefusalLine.note(request, this, () => ({ cause: 'oidc logout token', level: 'info', text: `${failure.message}.` }));
      return refuseLogout(response, OAuth2ErrorCodes.INVALID_REQUEST, failure.message);
    }
    await this.#handler.logout(request, response, new OidcBackChannelLogoutAuthentication(token, id));
  }

  async #verify(text: string | null, registration: ClientRegistration | null): Promise<OidcLogoutToken> {
    if (!registration) throw new BadJwtException('The path names no client registration');
    if (!text) throw new BadJwtException('The parameter logout_token is missing');
    const jwt = await this.#decoders.createDecoder(registration).decode(text);
    return new OidcLogoutToken(text, jwt.getIssuedAt(), jwt.getClaims());
  }
}

function logoutTokenValidator(registration: ClientRegistration): OAuth2TokenValidator<Jwt> {
  const types = new JwtTypeValidator('JWT', 'logout+jwt');
  types.setAllowEmpty(true);
  const issuer = registration.getProviderDetails().getIssuerUri();
  return JwtValidators.createDefaultWithValidators(
    types,
    (jwt: Jwt) => tokenVerdict(logoutTokenFault(jwt) === null, `The logout token ${logoutTokenFault(jwt)}`),
    () => tokenVerdict(issuer !== null, "The client registration has no issuerUri to check the token's against"),
    (jwt: Jwt) => tokenVerdict(jwt.getClaimAsString('iss') === issuer, 'The logout token is from another issuer'),
    new JwtAudienceValidator(registration.getClientId()),
  );
}
