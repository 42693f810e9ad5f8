import type { Class } from '../../../../../lang/Class.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { isAssignable } from '../../../../../lang/internal/interfaces.js';
import { AbstractAuthenticationToken } from '../../../../authentication/AbstractAuthenticationToken.js';
import { AuthenticationServiceException } from '../../../../authentication/AuthenticationExceptions.js';
import { AuthenticationProvider } from '../../../../authentication/AuthenticationProvider.js';
import type { Authentication } from '../../../../core/Authentication.js';
import { required } from '../../../../web/internal/required.js';
import { OAuth2AccessToken } from '../../../core/OAuth2AccessToken.js';
import type { OAuth2AuthenticatedPrincipal } from '../../../core/OAuth2AuthenticatedPrincipal.js';
import { noteBinding } from '../internal/boundTokens.js';
import { BadOpaqueTokenException, OAuth2IntrospectionException } from '../introspection/IntrospectionExceptions.js';
import { OpaqueTokenAuthenticationConverter } from '../introspection/OpaqueTokenAuthenticationConverter.js';
import { OpaqueTokenIntrospector } from '../introspection/OpaqueTokenIntrospector.js';
import { InvalidBearerTokenException } from '../InvalidBearerTokenException.js';
import { BearerTokenAuthentication } from './BearerTokenAuthentication.js';
import { BearerTokenAuthenticationToken } from './BearerTokenAuthenticationToken.js';
import { withBearerFactor } from './internal/jwtConverters.js';

/** Logs a token's bearer in by introspection. An OAuth2IntrospectionException is the server's fault, unless the token is bad. */
@Implements(AuthenticationProvider)
export class OpaqueTokenAuthenticationProvider implements AuthenticationProvider {
  readonly #introspector: OpaqueTokenIntrospector;
  #converter = OpaqueTokenAuthenticationConverter.of(toBearerAuthentication);

  constructor(introspector: Lambda<OpaqueTokenIntrospector, 'introspect'>) {
    this.#introspector = OpaqueTokenIntrospector.of(introspector);
  }

  async authenticate(authentication: Authentication): Promise<Authentication | null> {
    if (!(authentication instanceof BearerTokenAuthenticationToken)) return null;
    const principal = await this.#introspect(authentication.getToken());
    noteBinding(authentication, principal.getAttributes());
    const result = await this.#converter.convert(authentication.getToken(), principal);
    if (result instanceof AbstractAuthenticationToken && result.getDetails() === null)
      result.setDetails(authentication.getDetails());
    return result;
  }

  supports(authentication: Class): boolean {
    return isAssignable(BearerTokenAuthenticationToken, authentication);
  }

  /** The default makes a BearerTokenAuthentication with the principal's authorities. */
  setAuthenticationConverter(converter: Lambda<OpaqueTokenAuthenticationConverter, 'convert'>): void {
    this.#converter = OpaqueTokenAuthenticationConverter.of(converter);
  }

  async #introspect(token: string): Promise<OAuth2AuthenticatedPrincipal> {
    try {
      return required(await this.#introspector.introspect(token), 'OAuth2AuthenticatedPrincipal from the introspector');
    } catch (failure) {
      if (failure instanceof BadOpaqueTokenException) throw new InvalidBearerTokenException(failure.message, failure);
      throw failure instanceof OAuth2IntrospectionException
        ? new AuthenticationServiceException(failure.message, failure)
        : failure;
    }
  }
}

function toBearerAuthentication(token: string, principal: OAuth2AuthenticatedPrincipal): Authentication {
  const time = (name: string): Date | null => (principal.getAttributes().get(name) ?? null) as Date | null;
  const accessToken = new OAuth2AccessToken(OAuth2AccessToken.TokenType.BEARER, token, time('iat'), time('exp'));
  return new BearerTokenAuthentication(principal, accessToken, withBearerFactor(principal.getAuthorities()));
}
